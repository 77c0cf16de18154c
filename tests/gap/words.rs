//! Words and straight-line programs, which GAP multiplies out.

use permsift::ErrorKind;

use crate::case::Case;
use crate::common::*;

pub fn compare(case: &mut Case) {
    let perm = case.likely_member();
    let Case { gap, sample, group, .. } = case;
    let is_member: bool = ask!(gap, "Perm({perm:?}) in G");
    if !is_member {
        let refusals = [group.word(&perm).err(), group.straight_line_program(&perm).err()];
        assert_eq!(refusals.map(|error| error.unwrap().kind()), [ErrorKind::NotAMember; 2], "{perm:?}");
        return;
    }
    let Sample { generators, degree, .. } = sample;
    let program = group.straight_line_program(&perm).unwrap();
    let value: Images = ask!(gap, "ImageList(ProgramValue({generators:?}, {:?}), {degree})", &program[..]);
    assert_eq!(value, perm, "the program");
    match group.word(&perm) {
        Ok(word) => {
            let value: Images = ask!(gap, "ImageList(WordValue({generators:?}, {:?}), {degree})", &word[..]);
            assert_eq!(value, perm, "the word");
        }
        // Only a long base excuses giving up.
        Err(error) => {
            assert!(error.kind() == ErrorKind::NoShortWord && sample.order.to_u64().is_none(), "{error}")
        }
    }
}
