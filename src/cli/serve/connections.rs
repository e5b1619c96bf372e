//! Accepting connections, so that none can hold the server for long.

use std::net::TcpListener;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::sync::Semaphore;

/// How long a client may take over a request's head, and then over its body.
pub(super) const SENDING_TIME: Duration = Duration::from_secs(5);
/// How long a connection may last, which ends one whose client never reads the answer.
const LONGEST: Duration = Duration::from_secs(600);
/// Connections that are open at once, and requests that are worked on at once; the rest wait.
const CONNECTIONS: usize = 256;
const WORKERS: usize = 4;

pub(super) fn serve(listener: TcpListener, routes: Router) -> std::io::Result<()> {
    listener.set_nonblocking(true)?;
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().max_blocking_threads(WORKERS).build()?;
    runtime.block_on(async {
        let (listener, places) =
            (tokio::net::TcpListener::from_std(listener)?, Arc::new(Semaphore::new(CONNECTIONS)));
        while let Ok(place) = places.clone().acquire_owned().await {
            let Ok((stream, _)) = listener.accept().await else {
                // The client has gone already, or file descriptors have run out for now.
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            let connection = http1::Builder::new()
                .timer(TokioTimer::new())
                .header_read_timeout(SENDING_TIME)
                .keep_alive(false)
                .serve_connection(TokioIo::new(stream), TowerToHyperService::new(routes.clone()));
            tokio::spawn(async move {
                let _ = tokio::time::timeout(LONGEST, connection).await;
                drop(place);
            });
        }
        Ok(())
    })
}
