//! What stands around terms: patterns, types, equations and formulas.

use super::catalogue::Meaning;
use super::grouping::{Laid, Place, Shape};
use super::layout::{Face, Fence, Math, Spacing};
use super::terms::{Operand, Terms, atom, between_spaces, list, numeral, with_spacing, written};
use crate::syntax::ast::*;
use itertools::Itertools;

impl Terms<'_> {
    pub fn pattern(self, pattern: &Pattern) -> Laid {
        let items = |items: &[Pattern]| {
            items.iter().map(|item| self.pattern(item).at(Place::Enclosed)).collect_vec()
        };
        let compound = |math| Laid { is_bracketed: true, ..written(math) };
        match &pattern.kind {
            PatternKind::Variable(binder) => atom(self.binder(binder)),
            PatternKind::Number(number) => atom(numeral(&number.to_string())),
            PatternKind::Linear { factor, variable, offset } => {
                let mut parts = Vec::new();
                if !factor.is_one() {
                    parts = vec![numeral(&factor.to_string()), Math::symbol("*", Spacing::Binary)];
                }
                parts.push(self.variable(variable));
                if !offset.is_zero() {
                    parts
                        .extend([Math::symbol("+", Spacing::Binary), numeral(&offset.to_string())]);
                }
                compound(Math::Row(parts))
            }
            PatternKind::Truth(truth) => atom(truth_value(*truth)),
            PatternKind::List(parts) => atom(list(items(parts))),
            PatternKind::Tuple(parts) => atom(Math::listed(items(parts)).fenced(Fence::Round)),
            PatternKind::Joined(joint, parts) => {
                let sign = match joint {
                    Joint::ListCons => ":",
                    Joint::Cons => "≺",
                    Joint::Interleave => "⋎",
                };
                let [left, right] = &**parts;
                let is_joined = matches!(left.kind, PatternKind::Joined(..));
                let left =
                    self.pattern(left).at(if is_joined { Place::Operand } else { Place::Enclosed });
                let right = self.pattern(right).at(Place::Enclosed);
                let name = Name { span: pattern.span, text: sign.to_owned() };
                let sign = self.name(&name, &Meaning::BuiltIn(name.text.clone())).math;
                compound(left.joined(with_spacing(sign, Spacing::Relation), right))
            }
        }
    }

    pub fn variable(self, name: &Name) -> Math {
        self.style.looks.of(&name.text)
    }

    pub fn binder(self, Binder { name, annotation }: &Binder) -> Math {
        match annotation {
            Some(ty) => self.annotated(self.variable(name), ty),
            None => self.variable(name),
        }
    }

    pub fn annotated(self, subject: Math, ty: &Type) -> Math {
        subject.joined(Math::symbol("::", Spacing::Relation), self.ty(ty).math).fenced(Fence::Round)
    }

    fn ty(self, ty: &Type) -> Laid {
        match &ty.kind {
            TypeKind::Named(name, arguments) if arguments.is_empty() => atom(self.variable(name)),
            TypeKind::Named(name, arguments) => {
                let arguments = arguments.iter().map(|it| self.ty(it).at(Place::Argument));
                written(Math::spaced([self.variable(name)].into_iter().chain(arguments)))
            }
            TypeKind::List(element) => atom(list(vec![self.ty(element).math])),
            TypeKind::Function(from, to) => {
                let arrow = Math::symbol("→", Spacing::Relation);
                Laid::new(
                    self.ty(from).at(Place::Operand).joined(arrow, self.ty(to).math),
                    Shape::Loose,
                )
            }
            TypeKind::Tuple(parts) => {
                atom(Math::listed(parts.iter().map(|it| self.ty(it).math)).fenced(Fence::Round))
            }
        }
    }

    /// The left side of a definition or of a link's equation.
    pub fn head(self, name: &Name, meaning: &Meaning, parameters: &[Pattern]) -> Laid {
        let operands = parameters.iter().map(Operand::Pattern).collect_vec();
        self.call(name, meaning, &operands, name.is_operator())
    }

    /// `= body where locals`
    pub fn right_side(self, definition: &Definition) -> Math {
        let body = Math::Row(vec![self.relation_sign("="), self.term(&definition.body)]);
        if definition.locals.is_empty() {
            return body;
        }
        let locals = definition.locals.iter().map(|local| {
            let head = self.head(&local.name, &Meaning::Variable, &local.parameters).math;
            Math::Run(vec![head, self.right_side(local)])
        });
        body.joined(connective(Math::word("where", Face::Keyword)), Math::listed(locals))
    }

    pub fn claim(self, claim: &Claim) -> Math {
        let left = self.formula(&claim.left);
        match &claim.right {
            Some(right) => {
                left.joined(connective(Math::symbol("⟺", Spacing::Wide)), self.formula(right))
            }
            None => left,
        }
    }

    pub fn formula(self, formula: &Formula) -> Math {
        let mut equations = formula.equations.iter().map(|equation| self.equation(equation));
        let Some(first) = equations.next() else { return truth_value(true) };
        let rest =
            equations.map(|it| Math::Row(vec![connective(Math::word("and", Face::Upright)), it]));
        Math::Run([first].into_iter().chain(rest).collect())
    }

    pub fn equation(self, Equation { left, relation, right, .. }: &Equation) -> Math {
        let sign = match relation {
            Relation::Equal => "=",
            Relation::Less => "<",
            Relation::AtMost => "≤",
            Relation::Greater => ">",
            Relation::AtLeast => "≥",
        };
        self.related(self.term(left), sign, right)
    }

    pub fn related(self, left: Math, sign: &str, right: &Expr) -> Math {
        left.joined(self.relation_sign(sign), self.term(right))
    }

    /// On a line of its own, it stands out from `≺` and `⋎` by more room.
    fn relation_sign(self, sign: &str) -> Math {
        Math::symbol(sign, if self.is_displayed { Spacing::Wide } else { Spacing::Relation })
    }
}

fn truth_value(truth: bool) -> Math {
    Math::word(if truth { "True" } else { "False" }, Face::Italic)
}

fn connective(word: Math) -> Math {
    between_spaces(between_spaces(between_spaces(word)))
}
