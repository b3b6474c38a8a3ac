//! Where the paper is wrong or silent, the claim as printed is rejected.

use crate::data::sources;

#[test]
fn claims_as_printed_are_rejected() {
    for source in sources("tests/corrections") {
        let (source, report) = source.check_marks();
        assert!(report.theorems.iter().all(|theorem| !theorem.verified), "{}", source.name);
        insta::with_settings!({ omit_expression => true }, {
            insta::assert_snapshot!(source.stem(), source.beside(&report));
        });
    }
}
