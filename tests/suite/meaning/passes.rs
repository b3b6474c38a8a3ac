//! The passes of `elaborate` run one way.

use crate::data::path;

/// Each may use those before it.
const LAYERS: [&str; 7] = ["fault", "program", "names", "types", "naturals", "lowering", "proofs"];

#[test]
fn a_pass_uses_only_those_before_it() {
    let mut files = 0;
    for (position, layer) in LAYERS.iter().enumerate() {
        let folder = path(&format!("src/elaborate/{layer}"));
        let paths = match folder.read_dir() {
            Ok(entries) => entries.map(|entry| entry.unwrap().path()).collect(),
            Err(_) => vec![folder.with_extension("rs")],
        };
        for path in paths {
            let text = std::fs::read_to_string(&path).unwrap();
            let mut ways_up = vec!["crate::elaborate::", "super::super::"];
            if !folder.is_dir() || path.ends_with("mod.rs") {
                ways_up.push("super::");
            }
            for used in ways_up.into_iter().flat_map(|way| text.split(way).skip(1)) {
                let is_allowed =
                    LAYERS[..=position].iter().any(|it| used.starts_with(&format!("{it}::")));
                assert!(is_allowed, "{} uses {used:.30}", path.display());
            }
            assert!(!text.contains("crate::diagnos"), "{} words a fault", path.display());
            files += 1;
        }
    }
    assert!(files > 30, "{files}");
}
