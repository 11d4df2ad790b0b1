//! Serves the tests of `page.rs` to Chromium, and waits for its report.

#[path = "../common/browser.rs"]
mod browser;

use std::io::read_to_string;
use std::time::Duration;

use browser::Browser;
use tiny_http::{Header, Response, Server};
use wasm_bindgen_cli_support::Bindgen;

#[test]
fn the_feature_gpu_works_in_chromium() {
    let wasm = std::env::var("ANOSOV_WASM").expect("tests/web/check sets ANOSOV_WASM");
    let site = tempfile::tempdir().unwrap();
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).out_name("page").omit_default_module_path(false);
    bindgen.web(true).unwrap().generate(&site).unwrap();
    let generated = |name| std::fs::read(site.path().join(name)).unwrap();

    let (server, profile) = (Server::http("127.0.0.1:0").unwrap(), tempfile::tempdir().unwrap());
    let _browser = Browser::open(&format!("http://{}/", server.server_addr()), profile.path());
    let report = loop {
        let patience = Duration::from_secs(600);
        let mut request = server.recv_timeout(patience).unwrap().expect("the page went silent");
        let (kind, body) = match request.url() {
            "/report" => break read_to_string(request.as_reader()).unwrap(),
            "/" => ("text/html", include_bytes!("index.html").into()),
            "/page.js" => ("text/javascript", generated("page.js")),
            "/page_bg.wasm" => ("application/wasm", generated("page_bg.wasm")),
            _ => ("text/plain", Vec::new()),
        };
        let header = Header::from_bytes("Content-Type", kind).unwrap();
        request.respond(Response::from_data(body).with_header(header)).unwrap();
    };
    assert!(report == "ok", "{report}");
}
