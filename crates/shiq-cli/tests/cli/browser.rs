//! The report's page in headless Chromium. `just page` runs this.

use std::fs;
use std::process::Command;

use crate::{folder_with, run, shiq};

const ZOO: &str = r#"Prefix(:=<http://example.org/>) Ontology(
    SubClassOf(:Cat :Animal) SubClassOf(:Dog :Animal) DisjointClasses(:Cat :Dog)
    ObjectPropertyDomain(:hunts :Animal) SubClassOf(:Owl ObjectSomeValuesFrom(:hunts owl:Thing))
    SubClassOf(:Cog :Cat) SubClassOf(:Cog :Dog) SubClassOf(:Coglet :Cog)
    ClassAssertion(:Cat :tom) ObjectPropertyAssertion(:hunts :rex :tom) ClassAssertion(:Whole :box)
    AnnotationAssertion(rdfs:label :Dog "</script><img src=x><!--")"#;

const EXPECTED: &str = "SEEN
start: owl:Thing | Animal | Whole
opened: owl:Thing | Animal | </script><img src=x><!-- | Cat | Owl | inferred | Whole
closed: owl:Thing | Animal | Whole
instances: rex | tom
search: </script><img src=x><!--
revealed: Part249 | Part249
why: Cog | Cog SubClassOf Cat | Cog SubClassOf '</script><img src=x><!--' | Cat DisjointWith '</script><img src=x><!--' | Coglet
injected: 0 in input
END";

#[test]
#[ignore = "needs `chromium` on PATH"]
fn the_page_opens_searches_and_keeps_labels_as_text() {
    // More subclasses than the page builds at once.
    let parts: String = (0..250).map(|n| format!("SubClassOf(:Part{n:03} :Whole)")).collect();
    let folder = folder_with(format!("{ZOO}{parts})"));
    let page = run(&mut shiq(folder.path(), &["report", "input"])).out;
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
    assert_eq!(text.trim(), EXPECTED);
}
