//! The pages of the manual, as someone reads them in Markdown.

use std::fs;
use std::path::Path;

/// The numbers of the lines that rustdoc would hide in the Rust blocks of a page.
fn hidden_lines(page: &str) -> Vec<usize> {
    let (mut language, mut hidden) = (None, Vec::new());
    for (line, number) in page.lines().map(str::trim).zip(1..) {
        if let Some(name) = line.strip_prefix("```") {
            language = if language.is_none() { Some(name) } else { None };
        }
        let is_rust = language.is_some_and(|name| name.is_empty() || name.starts_with("rust"));
        if is_rust && (line == "#" || line.starts_with("# ")) {
            hidden.push(number);
        }
    }
    hidden
}

#[test]
fn no_page_shows_a_hidden_line() {
    assert_eq!(hidden_lines("# Title\n```sh\n# remark\n```\n```rust\n#[test]\n# use a::b;\n```\n# Title"), [7]);

    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.chain([root.join("README.md")]).filter(|path| path.extension().is_some_and(|end| end == "md"));
    let mut found = Vec::new();
    for page in pages {
        let lines = hidden_lines(&fs::read_to_string(&page).unwrap());
        found.extend(lines.iter().map(|line| format!("{}:{line}", page.display())));
    }
    assert!(found.is_empty(), "write these examples whole, with `fn main() -> sigbasis::Result<()>`: {found:#?}");
}
