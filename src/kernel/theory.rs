//! Definitions and statements, and which of the statements are theorems.

use super::{Definitions, Statement};

#[derive(Default)]
pub struct Theory {
    pub definitions: Definitions,
    statements: Vec<Statement>,
}

/// Statements are ordered: a proof cites only earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StatementId(usize);

impl Theory {
    /// Records a statement, which is no theorem until its proof is certified.
    pub fn state(&mut self, statement: Statement) -> StatementId {
        self.statements.push(statement);
        StatementId(self.statements.len() - 1)
    }

    pub fn statement(&self, id: StatementId) -> &Statement {
        &self.statements[id.0]
    }
}
