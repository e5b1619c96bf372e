//! `hurma serve`: the workbench page and its JSON API.

mod bench;
mod http;

use std::net::{IpAddr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use self::bench::Workbench;
use super::common::{Input, Parts, emit};
use crate::error::{Error, Result};
use crate::eval::Gold;

/// Open the grammar workbench in a browser: arcs, weights, the chart and sliders
///
/// Saving the grammar file reloads it. The server reads no file but those named here.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  hurma serve\n  hurma serve --grammar my.yaml --gold gold.conllu --port 8080"
)]
pub(super) struct Serve {
    /// A treebank to score after each edit. May be repeated
    #[arg(long, value_name = "FILE")]
    gold: Vec<PathBuf>,
    /// The address to listen on. There is no login, so anyone who can reach it can use it
    #[arg(long, value_name = "IP", default_value = "127.0.0.1")]
    host: IpAddr,
    /// The port; 0 takes any free one
    #[arg(long, default_value_t = 7878)]
    port: u16,
    /// A name, besides localhost, by which browsers may ask for the server. May be repeated
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    parts: Parts,
}

impl Serve {
    pub(super) fn run(self) -> Result<()> {
        self.input.set_threads();
        let gold =
            (!self.gold.is_empty()).then(|| Gold::new(self.input.treebank(&self.gold)?)).transpose()?;
        let bench = Arc::new(Workbench::new(
            self.parts.builder_without_grammar(&self.input)?,
            self.parts.grammar,
            self.input.decoding_of_others(),
            gold,
        )?);
        let failed = |error| Error::io(std::net::SocketAddr::new(self.host, self.port), error);
        let listener = TcpListener::bind((self.host, self.port)).map_err(failed)?;
        emit(None, &format!("The workbench is at http://{}/\n", listener.local_addr().map_err(failed)?))?;
        bench.watch();
        http::serve(listener, bench, self.allow_host).map_err(failed)
    }
}
