//! The public functions, grouped for `help`.

use super::Library;
use crate::lang::Builtin;

pub struct Topic {
    /// No function may have this name, or it would hide the topic from `help`.
    pub name: &'static str,
    pub title: &'static str,
    pub builtins: &'static [&'static [Builtin]],
    /// Its procs are those in the folder of `stdlib/` with this name.
    pub folder: Option<&'static str>,
}

/// Where a function goes that no topic claims.
static OTHER: Topic = Topic {
    name: "other",
    title: "Other functions",
    builtins: &[],
    folder: None,
};

impl Library {
    pub fn with_topics(self, topics: &'static [Topic]) -> Self {
        Library { topics, ..self }
    }

    /// Each topic that has public functions, with their names in alphabetical order.
    pub(in crate::lang) fn contents(&self) -> Vec<(&'static Topic, Vec<&'static str>)> {
        let public = self.names().filter(|name| self.is_public(name));
        let mut placed: Vec<_> = public.map(|name| (name, self.topic_of(name))).collect();
        placed.sort_by_cached_key(|(name, _)| (name.to_lowercase(), *name));
        let members = |topic: &'static Topic| {
            let own = placed.iter().filter(|(_, found)| found.name == topic.name);
            (topic, own.map(|(name, _)| *name).collect::<Vec<_>>())
        };
        let topics = self.topics.iter().chain([&OTHER]).map(members);
        topics.filter(|(_, names)| !names.is_empty()).collect()
    }

    fn topic_of(&self, name: &str) -> &'static Topic {
        let path = self.entry(name).map(|entry| self.files[entry.file].path);
        let claims = |topic: &&Topic| match path {
            Some(path) => topic.folder == path.split('/').next(),
            None => (topic.builtins.iter().copied().flatten()).any(|builtin| builtin.name == name),
        };
        self.topics.iter().find(claims).unwrap_or(&OTHER)
    }
}
