//! The built-in schemes, and the target that the flags name.

use std::{path::Path, sync::Arc};

use veilcheck::{Report, Scheme};
use veilcheck_faulty::{Dialect, Fault};
use veilcheck_model::bytes::Implementation;

use crate::{arguments::Target, exit::Failure};

pub const DEFAULT: &str = "fi-bf-bn254";

pub struct BuiltIn {
    pub implementation: Arc<dyn Implementation>,
    pub about: &'static str,
    /// Its fault and how it shows itself, if it is not sound.
    pub fault: Option<(Fault, Dialect)>,
}

impl BuiltIn {
    pub fn name(&self) -> &str {
        &self.implementation.info().name
    }
}

pub fn all() -> Vec<BuiltIn> {
    let sound = |implementation, about| BuiltIn { implementation, about, fault: None };
    let shared_key = Scheme::new("shared-key")
        .version(env!("CARGO_PKG_VERSION"))
        .group_signature(|| veilcheck_shared_key::SharedKey);
    let mut all = vec![
        sound(
            Arc::new(veilcheck_reference::bn254()),
            "the paper's schemes on BN254, about 100 bits",
        ),
        sound(
            Arc::new(veilcheck_reference::bls12_381()),
            "the paper's schemes on BLS12-381, about 128 bits",
        ),
        sound(
            Arc::new(shared_key),
            "the paper's trivial group signature: one Ed25519 key for all members",
        ),
    ];
    all.extend(
        veilcheck_faulty::odd::schemes()
            .into_iter()
            .map(|(scheme, about)| sound(scheme.into(), about)),
    );
    for fault in veilcheck_faulty::faults() {
        let dialects = [Dialect::Suite, Dialect::Blind].into_iter().take(if fault.needs_suite {
            1
        } else {
            2
        });
        all.extend(dialects.map(|dialect| BuiltIn {
            implementation: Arc::new(fault.scheme(dialect)),
            about: fault.about,
            fault: Some((fault, dialect)),
        }));
    }
    all
}

pub fn named(name: &str) -> Result<Arc<dyn Implementation>, Failure> {
    let all = all();
    let found =
        all.iter().find(|scheme| scheme.name() == name).map(|scheme| scheme.implementation.clone());
    found.ok_or_else(|| {
        Failure::unknown(
            "scheme",
            name,
            all.iter().map(BuiltIn::name),
            "`veilcheck list schemes` shows them all.",
        )
    })
}

impl Target {
    /// The implementation. A plug-in that does not start or greet is [`Failure::Unfinished`].
    pub fn open(&self) -> Result<Arc<dyn Implementation>, Failure> {
        self.plugin.as_ref().map_or_else(
            || named(self.scheme.as_deref().unwrap_or(DEFAULT)),
            |command| self.connect(command),
        )
    }

    #[cfg(unix)]
    fn connect(&self, command: &str) -> Result<Arc<dyn Implementation>, Failure> {
        use veilcheck_plugin::Plugin;
        let words = Plugin::split(command).ok_or_else(|| {
            Failure::Usage("--plugin needs a command, with every quote closed".into())
        })?;
        Ok(Arc::new(
            Plugin::connect(words, self.op_timeout).map_err(|error| {
                Failure::Unfinished(format!("The plug-in did not start. {error}"))
            })?,
        ))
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
