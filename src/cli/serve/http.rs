//! The routes, and the checks on every request.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::{self, HeaderMap, HeaderName, HeaderValue};
use axum::http::uri::Authority;
use axum::http::{Method, StatusCode};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tokio::time::timeout;

use super::connections::SENDING_TIME;
use super::workbench::Workbench;
use crate::error::{Error, Result};
use crate::interrupt::Interrupt;
use crate::render::json::versioned;

const MOST_BYTES: usize = 64 << 10;
/// How long one sentence may be worked on.
const PARSING_TIME: Duration = Duration::from_secs(5);
/// The same for a request that may have to wait for the gold file and the corpus to be parsed.
const CORPUS_TIME: Duration = Duration::from_secs(300);
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; \
    img-src data:; frame-ancestors 'none'";
const SCRIPTS: [(&str, &str); 12] = [
    ("/page.js", include_str!("page/page.js")),
    ("/common.js", include_str!("page/common.js")),
    ("/view.js", include_str!("page/view.js")),
    ("/tree.js", include_str!("page/tree.js")),
    ("/analyses.js", include_str!("page/analyses.js")),
    ("/link.js", include_str!("page/link.js")),
    ("/mend.js", include_str!("page/mend.js")),
    ("/walk.js", include_str!("page/walk.js")),
    ("/wrap.js", include_str!("page/wrap.js")),
    ("/sliders.js", include_str!("page/sliders.js")),
    ("/scores.js", include_str!("page/scores.js")),
    ("/chart.js", include_str!("page/chart.js")),
];

struct Hosts {
    names: Vec<String>,
    loopback_only: bool,
}

impl Hosts {
    fn objection(&self, method: &Method, headers: &HeaderMap) -> Option<&'static str> {
        let value = |name| headers.get(name).map(|value| value.to_str().unwrap_or(""));
        let host = value(header::HOST).unwrap_or("");
        if !self.allow(host) {
            return Some("unknown Host; use localhost, or start the server with --allow-host");
        }
        let foreign = value(header::ORIGIN)
            .is_some_and(|origin| origin.split_once("://").is_none_or(|(_, authority)| authority != host));
        // A link from elsewhere may open the page, and nothing more.
        let fetched = value(HeaderName::from_static("sec-fetch-site"))
            .is_some_and(|site| !matches!(site, "same-origin" | "none"));
        (foreign || fetched && method != Method::GET).then_some("requests from other sites are refused")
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
    let mut response = match hosts.objection(request.method(), request.headers()) {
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

/// A form on another site cannot say that it sends JSON, so this holds even if a browser names no origin.
async fn require_json(request: Request, next: Next) -> Response {
    let kind = request.headers().get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok());
    let kind = kind.and_then(|kind| kind.split(';').next());
    if kind.is_some_and(|kind| kind.trim().eq_ignore_ascii_case("application/json")) {
        return next.run(request).await;
    }
    refuse(StatusCode::UNSUPPORTED_MEDIA_TYPE, "a request that writes needs `Content-Type: application/json`")
}

/// Stops the work of a request whose time is up, or whose client has gone.
struct Stopper(Interrupt);

impl Drop for Stopper {
    fn drop(&mut self) {
        self.0.raise();
    }
}

async fn read<R: DeserializeOwned>(request: Request) -> Result<R, (StatusCode, String)> {
    match timeout(SENDING_TIME, axum::body::to_bytes(request.into_body(), MOST_BYTES)).await {
        Ok(Ok(body)) => serde_json::from_slice(&body).map_err(|error| {
            (StatusCode::BAD_REQUEST, format!("expected JSON such as {{\"text\": \"...\"}}: {error}"))
        }),
        Ok(Err(_)) => Err((
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("the request is cut short, or over the limit of {MOST_BYTES} bytes"),
        )),
        Err(_) => {
            Err((StatusCode::REQUEST_TIMEOUT, format!("the request was not sent within {SENDING_TIME:?}")))
        }
    }
}

fn api<R>(task: fn(&Workbench, R) -> Result<Value>, time: Duration) -> MethodRouter<Arc<Workbench>>
where
    R: DeserializeOwned + Send + 'static,
{
    post(move |State(workbench): State<Arc<Workbench>>, request: Request| async move {
        let request = match read(request).await {
            Ok(request) => request,
            Err((status, cause)) => return refuse(status, cause),
        };
        let (stopper, (started, start)) = (Stopper(Interrupt::default()), tokio::sync::oneshot::channel());
        let interrupt = stopper.0.clone();
        let work = tokio::task::spawn_blocking(move || {
            interrupt.heed();
            let _ = started.send(());
            task(&workbench, request)
        });
        // Waiting for a free worker does not count.
        let _ = start.await;
        match timeout(time, work).await {
            Ok(Ok(Ok(value))) => reply(StatusCode::OK, &value),
            Ok(Ok(Err(error @ (Error::File { .. } | Error::Io { .. })))) => {
                refuse(StatusCode::CONFLICT, error)
            }
            Ok(Ok(Err(error))) => refuse(StatusCode::BAD_REQUEST, error),
            Ok(Err(error)) => refuse(StatusCode::INTERNAL_SERVER_ERROR, error),
            Err(_) => refuse(
                StatusCode::UNPROCESSABLE_ENTITY,
                format!(
                    "this was stopped after {time:?}; try a shorter sentence, or the grammar's own coefficients"
                ),
            ),
        }
    })
}

pub(super) fn routes(workbench: Arc<Workbench>, mut names: Vec<String>, loopback_only: bool) -> Router {
    names.push("localhost".to_owned());
    let file = |kind: &'static str, content: &'static str| {
        get(move || async move { ([(header::CONTENT_TYPE, kind)], content) })
    };
    let writing = Router::new()
        .route("/api/accept", api(Workbench::accept, CORPUS_TIME))
        .route("/api/undo", api(Workbench::undo, CORPUS_TIME))
        .route("/api/save", api(Workbench::save, PARSING_TIME))
        .route_layer(middleware::from_fn(require_json));
    SCRIPTS
        .into_iter()
        .fold(writing, |routes, (path, script)| {
            routes.route(path, file("text/javascript; charset=utf-8", script))
        })
        .route("/", file("text/html; charset=utf-8", include_str!("page/page.html")))
        .route("/page.css", file("text/css; charset=utf-8", include_str!("page/page.css")))
        .route(
            "/api/state",
            get(|State(workbench): State<Arc<Workbench>>| async move {
                reply(StatusCode::OK, &workbench.state())
            }),
        )
        .route("/api/parse", api(Workbench::parse, PARSING_TIME))
        .route("/api/explain", api(Workbench::explain, PARSING_TIME))
        .route("/api/why", api(Workbench::why, PARSING_TIME))
        .route("/api/offers", api(Workbench::offers, CORPUS_TIME))
        .route("/api/score", api(Workbench::rescore, CORPUS_TIME))
        .route("/api/curve", api(Workbench::curve, CORPUS_TIME))
        .route("/api/walk", api(Workbench::walk, CORPUS_TIME))
        .fallback(|| async { refuse(StatusCode::NOT_FOUND, "there is no such route") })
        .layer(middleware::from_fn_with_state(Arc::new(Hosts { names, loopback_only }), guard))
        .with_state(workbench)
}
