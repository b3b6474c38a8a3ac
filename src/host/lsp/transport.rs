//! Messages on the wire. The framing is done here because `lsp_server`'s own ends the session at
//! the first message that it cannot read.

use crate::host::cancellation::Reason;
use crate::ide::RenameError;
use lsp_server::{ErrorCode, Message, RequestId, Response};
use lsp_types::notification::{LogMessage, Notification, ShowMessage};
use lsp_types::{LogMessageParams, MessageType, ShowMessageParams};
use serde::Serialize;
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU32, Ordering};

pub type Answer<T> = Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("the message is not JSON: {0}")]
    NotJson(serde_json::Error),
    #[error("the message is neither a request, a response nor a notification")]
    NotAMessage,
    #[error("`initialize` has to come first")]
    NotInitialized,
    #[error("`{0}` is not allowed at this point of the session")]
    OutOfTurn(String),
    #[error("there is no method `{0}`")]
    UnknownMethod(String),
    #[error("the parameters are malformed: {0}")]
    Malformed(#[from] serde_json::Error),
    #[error("`{0}` is not open")]
    NotOpen(String),
    #[error(transparent)]
    Cancelled(#[from] Reason),
    #[error(transparent)]
    Rename(#[from] RenameError),
    #[error("cannot start a thread: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("streamproof failed on this text, which is a bug; please report it")]
    Crashed,
}

/// The next message that can be read; the others get an error. `None` at the end of the input.
pub fn receive(input: &mut impl BufRead) -> Option<Message> {
    loop {
        match serde_json::from_slice(&read_body(input)?) {
            Err(error) => refuse(&Value::Null, &Failure::NotJson(error)),
            Ok(value) => match message(&value) {
                Some(message) => return Some(message),
                None => refuse(&value["id"], &Failure::NotAMessage),
            },
        }
    }
}

/// Answers a request by `handler`, whatever becomes of it.
pub fn answer(id: RequestId, handler: impl FnOnce() -> Answer<Value>) {
    match guarded(handler) {
        Ok(result) => send(json!(Response::new_ok(id, result))),
        Err(failure) => fail(id, &failure),
    }
}

pub fn fail(id: RequestId, failure: &Failure) {
    refuse(&json!(id), failure);
}

/// A bug that one text runs into should not cost the user the session.
pub fn guarded<T>(work: impl FnOnce() -> Answer<T>) -> Answer<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or(Err(Failure::Crashed))
}

pub fn notify<N: Notification>(params: impl Serialize) {
    send(json!({ "method": N::METHOD, "params": params }));
}

/// Sends a request whose response is of no interest.
pub fn ask<R: lsp_types::request::Request>(params: impl Serialize) {
    static SENT: AtomicU32 = AtomicU32::new(0);
    let id = format!("streamproof-{}", SENT.fetch_add(1, Ordering::Relaxed));
    send(json!({ "id": id, "method": R::METHOD, "params": params }));
}

pub fn log(message: String) {
    notify::<LogMessage>(LogMessageParams { typ: MessageType::WARNING, message });
}

pub fn warn(message: String) {
    notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
}

impl Failure {
    fn code(&self) -> ErrorCode {
        match self {
            Failure::NotJson(_) => ErrorCode::ParseError,
            Failure::NotAMessage | Failure::OutOfTurn(_) => ErrorCode::InvalidRequest,
            Failure::NotInitialized => ErrorCode::ServerNotInitialized,
            Failure::UnknownMethod(_) => ErrorCode::MethodNotFound,
            Failure::Malformed(_) | Failure::NotOpen(_) => ErrorCode::InvalidParams,
            Failure::Cancelled(Reason::Outdated) => ErrorCode::ContentModified,
            Failure::Cancelled(Reason::Asked) => ErrorCode::RequestCanceled,
            Failure::Rename(_) => ErrorCode::RequestFailed,
            Failure::Crashed | Failure::Threads(_) => ErrorCode::InternalError,
        }
    }
}

/// A request with an unusable `id` would pass for a notification, and never be answered.
fn message(value: &Value) -> Option<Message> {
    let message = serde_json::from_value(value.clone()).ok()?;
    (value["id"].is_null() || !matches!(message, Message::Notification(_))).then_some(message)
}

/// The length is looked for anywhere in a line, so that reading recovers from a bad header.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|read| *read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

fn refuse(id: &Value, failure: &Failure) {
    let error = json!({ "code": failure.code() as i32, "message": failure.to_string() });
    send(json!({ "id": id, "error": error }));
}

fn send(mut message: Value) {
    message["jsonrpc"] = "2.0".into();
    let body = message.to_string();
    let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let mut output = io::stdout().lock();
    // If the editor is gone, the input ends too, and with it the server.
    _ = output.write_all(frame.as_bytes()).and_then(|()| output.flush());
}
