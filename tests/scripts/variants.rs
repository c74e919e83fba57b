//! Rewrites the example of a function for other surroundings.

/// The names that the library gives to variables of its own, or would like to.
const AWKWARD_NAMES: [&str; 5] = ["s", "t", "theta", "n", "a"];

/// What a function may depend on beside its arguments. Each takes in those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dependence {
    Nothing,
    Locality,
    Ordering,
    Ring,
}

pub struct Variant {
    pub code: String,
    /// The least dependence that may change its answer.
    pub excuse: Dependence,
    /// Each variable with its new name.
    pub renaming: Vec<(String, String)>,
    /// The awkward names that its ring has.
    pub taken: Vec<&'static str>,
}

/// An example, split at its first declaration of a ring.
pub struct Example<'a> {
    before: &'a str,
    keyword: &'a str,
    name: &'a str,
    field: &'a str,
    variables: Vec<&'a str>,
    /// Those of a Weyl algebra, as they are written before the ordering.
    central: &'a str,
    ordering: &'a str,
    after: &'a str,
}

fn is_letter(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

/// The words of a text, and what stands between them.
pub fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let chunks = text
        .as_bytes()
        .chunk_by(|a, b| is_letter(char::from(*a)) == is_letter(char::from(*b)));
    chunks.map(|chunk| str::from_utf8(chunk).unwrap())
}

/// Renames variables with their derivations and differentials.
pub fn renamed(text: &str, renaming: &[(String, String)]) -> String {
    let image = |word: &str| {
        let found = renaming.iter().find_map(|(old, new)| {
            let prefix = word.strip_suffix(old.as_str())?;
            let is_name = ["", "D", "d"].contains(&prefix) && word != "dp";
            is_name.then(|| format!("{prefix}{new}"))
        });
        found.unwrap_or_else(|| word.to_owned())
    };
    pieces(text).map(image).collect()
}

/// The parts between the commas outside all brackets and strings, up to a `;` or a bracket that was not opened.
fn comma_list(text: &str) -> (Vec<&str>, &str) {
    let (mut parts, mut start, mut depth, mut in_string) = (Vec::new(), 0, 0, false);
    for (at, sign) in text.char_indices() {
        match sign {
            '"' => in_string = !in_string,
            _ if in_string => {}
            ',' | ';' | ')' if depth == 0 => {
                parts.push(text[start..at].trim());
                start = at + 1;
                if sign != ',' {
                    break;
                }
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    (parts, &text[start..])
}

impl<'a> Example<'a> {
    /// `None` if it declares no ring.
    pub fn parse(code: &'a str) -> Option<Self> {
        let start = ["ring ", "weyl "]
            .iter()
            .filter_map(|word| code.find(word))
            .min()?;
        let (name, definition) = code[start + 5..].split_once(" = ")?;
        let (parts, after) = comma_list(definition);
        let is_declaration = name.chars().all(is_letter) && parts.len() >= 3;
        is_declaration.then(|| Example {
            before: &code[..start],
            keyword: &code[start..start + 4],
            name,
            field: parts[0],
            variables: parts[1].trim_matches(['(', ')']).split(',').collect(),
            central: if parts.len() > 3 { parts[2] } else { "" },
            ordering: parts[parts.len() - 1],
            after,
        })
    }

    fn declared(&self, keyword: &str, field: &str, ordering: &str, excuse: Dependence) -> Variant {
        let Example {
            before,
            name,
            central,
            after,
            ..
        } = self;
        let (variables, comma) = (
            self.variables.join(","),
            if central.is_empty() { "" } else { "," },
        );
        Variant {
            code: format!(
                "{before}{keyword} {name} = {field},({variables}),{central}{comma}{ordering};{after}"
            ),
            excuse,
            renaming: Vec::new(),
            taken: Vec::new(),
        }
    }

    fn is_local(&self) -> bool {
        self.ordering[1..].starts_with('s')
    }

    pub fn under_other_orderings(&self) -> Vec<Variant> {
        let (count, is_weyl) = (self.variables.len(), self.keyword == "weyl");
        let weights = |cycle: &[i32], count| {
            let weights = cycle.iter().cycle().take(count).map(i32::to_string);
            weights.collect::<Vec<_>>().join(",")
        };
        let filtered = |low, high| {
            format!(
                "(a({},{}),dp)",
                weights(&[low], count),
                weights(&[high], count)
            )
        };
        let (global, local, mixed) = if is_weyl {
            let all = 2 * count
                + pieces(self.central)
                    .filter(|piece| piece.starts_with(is_letter))
                    .count();
            let weighted = format!("wp({})", weights(&[5, 2, 3], all));
            (
                vec![weighted, filtered(0, 1)],
                vec![],
                vec![filtered(-1, 1)],
            )
        } else {
            let of = |block: &str, cycle: &[i32]| format!("{block}({})", weights(cycle, count));
            (
                vec![of("wp", &[2, 5, 3]), format!("({},dp)", of("a", &[0, 1]))],
                vec![
                    "ds".into(),
                    "ls".into(),
                    of("ws", &[5, 2, 3]),
                    of("ws", &[0, 1]),
                ],
                vec![
                    of("ws", &[-1, 1]),
                    of("ws", &[1, -1]),
                    format!("({},ds)", of("a", &[0, 1])),
                ],
            )
        };
        let global = global.into_iter().chain(["lp".into(), "(c,Dp)".into()]);
        let kinds = [
            (global.collect(), !self.is_local()),
            (local, self.is_local()),
            (mixed, false),
        ];
        let variants = kinds
            .into_iter()
            .flat_map(|(orderings, is_alike): (Vec<String>, _)| {
                let excuse = if is_alike {
                    Dependence::Ordering
                } else {
                    Dependence::Locality
                };
                orderings
                    .into_iter()
                    .map(move |ordering| self.declared(self.keyword, self.field, &ordering, excuse))
            });
        variants.collect()
    }

    /// The same polynomials, as operators.
    pub fn in_weyl_algebra(&self) -> Option<Variant> {
        let excuse = match self.ordering {
            "dp" => Dependence::Ring,
            _ => Dependence::Locality,
        };
        (self.keyword == "ring").then(|| self.declared("weyl", self.field, "dp", excuse))
    }

    pub fn with_awkward_names(&self) -> Vec<Variant> {
        let same = self.declared(self.keyword, self.field, self.ordering, Dependence::Ring);
        let is_free = |name: &&str| pieces(&same.code).all(|piece| piece != *name);
        let free: Vec<&str> = AWKWARD_NAMES.into_iter().filter(is_free).collect();
        let as_variables = free.chunks(self.variables.len()).map(|names| {
            let pairs = self.variables.iter().zip(names);
            let renaming: Vec<_> = pairs
                .map(|(old, new)| ((*old).to_owned(), (*new).to_owned()))
                .collect();
            Variant {
                code: renamed(&same.code, &renaming),
                excuse: Dependence::Ring,
                renaming,
                taken: names.to_vec(),
            }
        });
        let field = format!(
            "({},{})",
            self.field.trim_matches(['(', ')']),
            free.join(",")
        );
        let as_parameters = Variant {
            taken: free.clone(),
            ..self.declared(self.keyword, &field, self.ordering, Dependence::Ring)
        };
        let takes_parameters = !same.code.contains("minpoly");
        as_variables
            .chain(takes_parameters.then_some(as_parameters))
            .collect()
    }

    /// Each call of the function gets the same arguments while another ring is current, if one of them has a ring.
    pub fn with_other_rings_current(&self, function: &str) -> Vec<Variant> {
        let weyl = format!(
            "weyl other_ = {},({}),lp;",
            self.field,
            self.variables.join(",")
        );
        let after = with_calls_elsewhere(self.after, function);
        let variant = |other: &str| {
            let before = format!("{other}{}", self.before);
            let example = Example {
                before: &before,
                after: &after,
                variables: self.variables.clone(),
                ..*self
            };
            example.declared(self.keyword, self.field, self.ordering, Dependence::Ring)
        };
        vec![variant(&weyl), variant("ring other_ = 7,(u_,v_,w_),ls;")]
    }
}

fn with_calls_elsewhere(code: &str, function: &str) -> String {
    let opening = format!("{function}(");
    let mut calls = code.match_indices(&opening).map(|(at, _)| at);
    let Some(start) = calls.find(|at| !code[..*at].ends_with(is_letter)) else {
        return code.to_owned();
    };
    let (arguments, rest) = comma_list(&code[start + opening.len()..]);
    let (mut names, mut passed, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for (place, argument) in arguments
        .into_iter()
        .filter(|text| !text.is_empty())
        .enumerate()
    {
        let named = argument
            .split_once(" = ")
            .filter(|(name, _)| name.chars().all(is_letter));
        names.push(format!("a{place}_"));
        passed.push(named.map_or(format!("a{place}_"), |(name, _)| {
            format!("{name} = a{place}_")
        }));
        values.push(named.map_or(argument, |(_, value)| value));
    }
    let [names, passed, values] = [names.join(", "), passed.join(", "), values.join(", ")];
    format!(
        "{}proc({names}) {{ home_ = basering; setring other_; \
         if (filter(proc(v) {{ return ringof(v) != other_; }}, [{names}]) == []) {{ setring home_; }} \
         return {function}({passed}); }}({values}){}",
        &code[..start],
        with_calls_elsewhere(rest, function)
    )
}
