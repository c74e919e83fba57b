//! Matches the arguments of a call to the parameters of a proc.

use super::Interpreter;
use crate::lang::suggestion::suggest;
use crate::lang::symbol::Symbol;
use crate::lang::syntax::Procedure;
use crate::lang::{Error, MANY, Result, Value};

pub type Named = Vec<(Symbol, Value)>;

pub fn wrong_count(name: &str, least: usize, most: usize, given: usize) -> Error {
    let wanted = match (least, most) {
        (_, MANY) => format!("at least {least}"),
        _ if least == most => least.to_string(),
        _ => format!("{least} to {most}"),
    };
    let plural = if wanted == "1" || wanted == "at least 1" {
        ""
    } else {
        "s"
    };
    Error::new(format!(
        "{name} takes {wanted} argument{plural}, not {given}"
    ))
}

/// Makes one list of the arguments after the first `fixed`. As in Singular, a lone list is that list.
pub fn gather_rest(arguments: &mut Vec<Value>, fixed: usize) {
    arguments.resize(arguments.len().max(fixed), Value::Nothing);
    if !matches!(arguments[fixed..], [Value::List(_)]) {
        let rest = arguments.split_off(fixed);
        arguments.push(rest.into());
    }
}

pub fn title(procedure: &Procedure) -> &'static str {
    procedure.name.map_or("the proc", Symbol::text)
}

impl Interpreter {
    /// One converted value for each parameter, or `Nothing` where the default applies.
    pub(super) fn arrange(
        &mut self,
        procedure: &Procedure,
        mut arguments: Vec<Value>,
        named: Named,
    ) -> Result<Vec<Value>> {
        let (parameters, title) = (&procedure.parameters, title(procedure));
        if arguments.len() > parameters.len() {
            let least = parameters
                .iter()
                .filter(|parameter| parameter.default.is_none())
                .count();
            return Err(wrong_count(title, least, parameters.len(), arguments.len()));
        }
        arguments.resize(parameters.len(), Value::Nothing);
        for (name, value) in named {
            let Some(position) = parameters
                .iter()
                .position(|parameter| parameter.name.text() == name.text())
            else {
                let advice = suggest(
                    name.text(),
                    parameters.iter().map(|parameter| parameter.name.text()),
                );
                return Err(Error::new(format!(
                    "{title} has no parameter `{name}`{advice}"
                )));
            };
            if !std::mem::replace(&mut arguments[position], value).is_nothing() {
                return Err(Error::new(format!(
                    "the argument `{name}` of {title} is given twice"
                )));
            }
        }
        for (parameter, argument) in parameters.iter().zip(&mut arguments) {
            let subject = || format!("the argument `{}` of {title}", parameter.name);
            if !argument.is_nothing() {
                *argument = self
                    .convert(std::mem::take(argument), parameter.declared)
                    .map_err(|error| error.about(&subject()))?;
            } else if parameter.default.is_none() {
                return Err(Error::new(format!("{} is missing", subject())));
            }
        }
        Ok(arguments)
    }
}
