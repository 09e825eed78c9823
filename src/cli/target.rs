//! The target that the flags name.

use std::{path::Path, sync::Arc};

use veilcheck::Report;
use veilcheck_model::bytes::Implementation;

use crate::{arguments::Target, exit::Failure, schemes};

impl Target {
    /// The implementation. A plug-in that does not start or greet is [`Failure::Unfinished`].
    pub fn open(&self) -> Result<Arc<dyn Implementation>, Failure> {
        self.plugin.as_ref().map_or_else(
            || schemes::named(self.scheme.as_deref().unwrap_or(schemes::DEFAULT)),
            |command| self.connect(command),
        )
    }

    #[cfg(unix)]
    fn connect(&self, command: &str) -> Result<Arc<dyn Implementation>, Failure> {
        use veilcheck_plugin::Plugin;
        let words = Plugin::split(command).ok_or_else(|| {
            Failure::Usage("--plugin needs a command, with every quote closed".into())
        })?;
        let plugin = Plugin::connect(words, self.op_timeout)
            .map_err(|error| Failure::Unfinished(format!("The plug-in did not start. {error}")))?;
        for warning in plugin.warnings() {
            eprintln!("warning: {}", veilcheck_reports::text::one_line(warning));
        }
        Ok(Arc::new(plugin))
    }

    #[cfg(not(unix))]
    fn connect(&self, _: &str) -> Result<Arc<dyn Implementation>, Failure> {
        Err(Failure::Usage("--plugin needs a Unix system; on Windows, use WSL".into()))
    }

    /// Puts the plug-in's command in the report, and its script as the place of the findings.
    pub fn describe(&self, report: &mut Report) {
        let words = self.plugin.as_deref().and_then(shlex::split).unwrap_or_default();
        let is_script = |word: &String| {
            let path = Path::new(word);
            path.is_relative()
                && path.extension().is_some()
                && path.is_file()
                && !word.starts_with("..")
        };
        report.target.command.clone_from(&self.plugin);
        report.target.location = words.into_iter().find(is_script);
    }

    /// The flags that name it again.
    pub fn flags(&self) -> Vec<String> {
        let named = [("--scheme", &self.scheme), ("--plugin", &self.plugin)]
            .into_iter()
            .filter_map(|(flag, value)| Some([flag.into(), value.clone()?]));
        let timeout = (self.op_timeout != veilcheck::Options::default().op_timeout).then(|| {
            ["--op-timeout".into(), humantime::format_duration(self.op_timeout).to_string()]
        });
        named.chain(timeout).flatten().collect()
    }
}
