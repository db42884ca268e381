//! The report's page in headless Chromium. `just page` runs this.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::transcript::{project, read};
use crate::{run, shiq};

#[test]
#[ignore = "needs `chromium` on PATH"]
fn the_page_serves_a_reader_and_keeps_labels_as_text() {
    let (folder, fixtures) = (TempDir::new().unwrap(), project().join("fixtures/report"));
    fs::copy(fixtures.join("zoo.ofn"), folder.path().join("zoo.ofn")).unwrap();
    // More subclasses than the page builds at once.
    let parts: String = (0..250).map(|n| format!("SubClassOf(:Part{n:03} :Whole)")).collect();
    let parts = format!("Prefix(:=<http://example.org/>) Ontology({parts})");
    fs::write(folder.path().join("the parts.ofn"), parts).unwrap();
    let arguments = ["report", "zoo.ofn", "the parts.ofn", "--explanations", "1"];
    let page = run(&mut shiq(folder.path(), &arguments)).out;
    let user = format!("<script type=\"module\">{}</script></body>", include_str!("browser.js"));
    let path = folder.path().join("report.html");
    fs::write(&path, page.replace("</body>", &user)).unwrap();

    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--dump-dom",
        "--virtual-time-budget=60000",
    ]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    chromium.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    // Chromium does not start as root with its sandbox on.
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let done = run(chromium.args(is_root.then_some("--no-sandbox")).arg(&path));

    let body = done.out.split_once("<body>").unwrap_or_else(|| panic!("no page: {}", done.err)).1;
    let text = body.split("</body>").next().unwrap().replace("&lt;", "<").replace("&gt;", ">");
    let seen = text.trim();
    assert!(seen == read(&fixtures.join("zoo.seen")).trim(), "the reader now sees:\n{seen}");
}
