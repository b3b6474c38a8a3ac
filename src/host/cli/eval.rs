//! `streamproof eval`

use super::arguments::Eval;
use super::{Outcome, Status, inputs, lasting_workspace, load, print};
use crate::eval::{self, Budget, EvalError, Evaluation};
use crate::host::console;

pub fn run(arguments: &Eval) -> Outcome {
    let mut workspace = lasting_workspace();
    let module = match &arguments.file {
        Some(path) => load(&mut workspace, path, &inputs::files([path])?)?,
        None => workspace.load_standard_library(),
    };
    let errors = console::load_errors(&workspace);
    let term = match workspace.expression(module, &arguments.expression) {
        Ok(term) => term,
        Err(own) => {
            console::diagnostics(&workspace.sources, errors);
            console::diagnostics(&workspace.sources, own);
            return Ok(Status::Faulty);
        }
    };
    if let Some(path) = arguments.file.as_ref().filter(|_| !errors.is_empty()) {
        let path = path.display();
        console::warning(format!("`{path}` has errors elsewhere; `streamproof check` shows them"));
    }
    let (elements, budget) = (arguments.elements, Budget(arguments.max_work));
    let Evaluation { value, error } =
        eval::evaluate(&workspace.theory.definitions, &term, elements, budget);
    value.map_or(Ok(()), |value| print(format!("{value}\n")))?;
    let Some(error) = error else { return Ok(Status::Success) };
    console::evaluation_error(&error);
    if error == EvalError::OutOfWork {
        console::help(format!("ask for fewer elements, or raise `--max-work {}`", budget.0));
    }
    Ok(Status::Faulty)
}
