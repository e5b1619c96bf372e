//! The routes, and the checks on every request.

use std::net::{IpAddr, TcpListener};
use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Request, State};
use axum::http::StatusCode;
use axum::http::header::{self, HeaderMap, HeaderValue};
use axum::http::uri::Authority;
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use serde_json::{Value, json};

use super::bench::{self, Workbench};
use crate::error::Result;
use crate::render::json::versioned;

const MOST_BYTES: usize = 64 << 10;
/// Requests that are worked on at once; the rest wait.
const WORKERS: usize = 4;
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; \
    img-src data:; frame-ancestors 'none'";

struct Hosts {
    names: Vec<String>,
    loopback_only: bool,
}

impl Hosts {
    fn objection(&self, headers: &HeaderMap) -> Option<&'static str> {
        let value = |name| headers.get(name).map(|value| value.to_str().unwrap_or(""));
        let host = value(header::HOST).unwrap_or("");
        if !self.allow(host) {
            return Some("unknown Host; use localhost, or start the server with --allow-host");
        }
        let foreign = value(header::ORIGIN)
            .is_some_and(|origin| origin.split_once("://").is_none_or(|(_, authority)| authority != host));
        foreign.then_some("requests from other sites are refused")
    }

    /// A page elsewhere can point a name of its own at this machine, so only known names are served.
    fn allow(&self, host: &str) -> bool {
        let Some(authority) = host.parse::<Authority>().ok().filter(|_| !host.contains('@')) else {
            return false;
        };
        match authority.host().trim_matches(['[', ']']).parse::<IpAddr>() {
            Ok(address) => address.is_loopback() || !self.loopback_only,
            Err(_) => self.names.iter().any(|name| name.eq_ignore_ascii_case(authority.host())),
        }
    }
}

fn reply(status: StatusCode, body: &Value) -> Response {
    (status, [(header::CONTENT_TYPE, "application/json")], versioned(body)).into_response()
}

fn refuse(status: StatusCode, cause: impl ToString) -> Response {
    reply(status, &json!({"error": cause.to_string()}))
}

async fn guard(State(hosts): State<Arc<Hosts>>, request: Request, next: Next) -> Response {
    let mut response = match hosts.objection(request.headers()) {
        Some(cause) => refuse(StatusCode::FORBIDDEN, cause),
        None => next.run(request).await,
    };
    let headers = response.headers_mut();
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        headers.insert(name, HeaderValue::from_static(value));
    }
    response
}

type Body = std::result::Result<Bytes, axum::extract::rejection::BytesRejection>;

async fn answer(
    bench: Arc<Workbench>,
    body: Body,
    task: fn(&Workbench, &bench::Request) -> Result<Value>,
) -> Response {
    let request: bench::Request = match body.map(|body| serde_json::from_slice(&body)) {
        Ok(Ok(request)) => request,
        Ok(Err(error)) => {
            return refuse(
                StatusCode::BAD_REQUEST,
                format!("expected JSON such as {{\"text\": \"...\"}}: {error}"),
            );
        }
        Err(rejection) => {
            return refuse(
                rejection.status(),
                format!("the request is cut short, or over the limit of {MOST_BYTES} bytes"),
            );
        }
    };
    match tokio::task::spawn_blocking(move || task(&bench, &request)).await {
        Ok(Ok(value)) => reply(StatusCode::OK, &value),
        Ok(Err(error)) => refuse(StatusCode::BAD_REQUEST, error),
        Err(error) => refuse(StatusCode::INTERNAL_SERVER_ERROR, error),
    }
}

pub(super) fn serve(
    listener: TcpListener,
    bench: Arc<Workbench>,
    mut names: Vec<String>,
) -> std::io::Result<()> {
    names.push("localhost".to_owned());
    let hosts = Arc::new(Hosts { names, loopback_only: listener.local_addr()?.ip().is_loopback() });
    let file = |kind: &'static str, content: &'static str| {
        get(move || async move { ([(header::CONTENT_TYPE, kind)], content) })
    };
    let routes = Router::new()
        .route("/", file("text/html; charset=utf-8", include_str!("page.html")))
        .route("/page.js", file("text/javascript; charset=utf-8", include_str!("page.js")))
        .route("/page.css", file("text/css; charset=utf-8", include_str!("page.css")))
        .route(
            "/api/state",
            get(|State(bench): State<Arc<Workbench>>| async move { reply(StatusCode::OK, &bench.state()) }),
        )
        .route("/api/parse", post(|State(bench), body: Body| answer(bench, body, Workbench::parse)))
        .route("/api/explain", post(|State(bench), body: Body| answer(bench, body, Workbench::explain)))
        .fallback(|| async { refuse(StatusCode::NOT_FOUND, "there is no such route") })
        .layer(DefaultBodyLimit::max(MOST_BYTES))
        .layer(middleware::from_fn_with_state(hosts, guard))
        .with_state(bench);
    listener.set_nonblocking(true)?;
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_all().max_blocking_threads(WORKERS).build()?;
    runtime.block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, routes).await })
}
