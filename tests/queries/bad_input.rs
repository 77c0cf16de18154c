//! Refusals name their cause, and a failed call changes nothing.

use std::fmt::Debug;

use permsift::ErrorKind::{self, *};

use super::*;

#[track_caller]
fn assert_fails<T: Debug>(outcome: permsift::Result<T>, kind: ErrorKind, words: &str) {
    let error = outcome.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(words), "{error:?}");
}

#[test]
fn bad_points() {
    let (group, out) = (dihedral(5).group(), &mut [9; 5]);
    assert_fails(group.pointwise_stabilizer(&[0, 5]), InvalidArgument, "point 5 at position 1");
    assert_fails(group.pointwise_stabilizer(&[2, 0, 2]), InvalidArgument, "point 2 occurs twice");
    assert_fails(group.block_system(&[u32::MAX]), InvalidArgument, "point 4294967295 at position 0");
    assert_fails(group.block_system(&[1, 1]), InvalidArgument, "point 1 occurs twice");
    assert_fails(group.minimal_block_partners(5), InvalidArgument, "point is 5");
    assert_fails(group.transporter(&[0, 1], &[1], out), InvalidArgument, "2 sources but 1 targets");
    assert_fails(group.transporter(&[0, 0], &[1, 2], out), InvalidArgument, "sources: point 0 occurs twice");
    assert_fails(group.transporter(&[0, 1], &[1, 7], out), InvalidArgument, "targets: point 7 at position 1");
    assert_eq!(group.transporter(&[0, 1], &[0, 2], out), Ok(false));
    assert_eq!(*out, [9; 5]);
}

#[test]
fn bad_indices() {
    let (group, out) = (dihedral(5).group(), &mut [9; 5]);
    assert_fails(group.basic_orbit(2), InvalidArgument, "level 2 is not below the length of the base, 2");
    assert_fails(group.strong_generator(99, out), InvalidArgument, "index 99");
    assert_fails(group.unrank("10", out), InvalidArgument, "index 10 is not below the order 10");
    assert_fails(group.unrank(&"9".repeat(100_000), out), InvalidArgument, "99... is not below the order 10");
    assert_fails(group.unrank("-1", out), InvalidArgument, "'-' at position 0");
    assert_fails(group.unrank("", out), InvalidArgument, "is empty");
    assert_fails(group.elements("11", 1, out), InvalidArgument, "start 11 is past the order 10");
    assert_fails(group.elements("1e3", 1, out), InvalidArgument, "'e' at position 1");
    assert_fails(group.random_elements(0, usize::MAX, out), InvalidArgument, "more than any array holds");
    assert_eq!(*out, [9; 5]);
    assert_eq!(unrank(&group, "0009"), dihedral(5).members()[9]);
}

#[test]
fn bad_permutations_and_buffers() {
    let (group, out) = (dihedral(5).group(), &mut [9; 5]);
    assert_fails(group.rank(&[1, 0]), NotAMember, "not a member");
    assert_fails(group.rank(&[0, 1, 2, 3, 4, 6, 5]), NotAMember, "not a member");
    assert_fails(group.rank(&[1, 1]), NotAPermutation, "image 1 occurs twice");
    assert_fails(group.coset_representative(&[0, 2], out), NotAPermutation, "image 2 at position 1");
    assert_fails(group.coset_representative(&[5, 1, 2, 3, 4, 0], out), InvalidArgument, "point 5 goes to 0");
    assert_fails(group.coset_representative(&[], &mut out[..4]), BufferTooSmall, "holds 4 images");
    assert_fails(group.unrank("0", &mut out[..4]), BufferTooSmall, "holds 4 images");
    assert_fails(group.transporter(&[], &[], &mut out[..4]), BufferTooSmall, "holds 4 images");
    assert_fails(group.elements("0", 2, out), BufferTooSmall, "2 members have 10");
    assert_fails(group.random_elements(0, 2, out), BufferTooSmall, "2 members have 10");
    assert_eq!(*out, [9; 5]);
    assert_eq!(group.rank(&identity(8)).unwrap(), "0");
    assert_eq!(representative(&group, &identity(8)), identity(5));
}

#[test]
fn interrupts_and_memory_limits_leave_the_group_whole() {
    type Question = fn(&Group, &mut [u32]) -> permsift::Result<()>;
    let questions: [Question; 9] = [
        |group, out| group.block_system(&[0, 1]).map(|labels| out.copy_from_slice(&labels)),
        |group, out| group.minimal_block_partners(0).map(|partners| out[0] = partners[0]),
        |group, out| group.strong_generator(3, out),
        |group, out| group.pointwise_stabilizer(&[0, 7, 60])?.generator(0, out),
        |group, out| group.transporter(&[7, 60], &[7, 61], out).map(drop),
        |group, out| group.random_elements(1, 1, out),
        |group, out| group.unrank(&"7".repeat(50), out),
        |group, out| {
            group.rank(&Vec::from_iter((0..54).chain((54..94).rev()))).map(|rank| out[0] = rank.len() as u32)
        },
        |group, out| group.coset_representative(&[2, 0, 1], out),
    ];
    let sample = direct_product(&m24().padded(54), &symmetric(40));
    for question in questions {
        let unhindered = sample.group();
        let expected = written(&unhindered, |out| question(&unhindered, out));
        let (mut group, mut out) = (sample.group(), vec![u32::MAX; expected.len()]);
        group.order().unwrap();
        group.interrupter().interrupt();
        assert_fails(question(&group, &mut out), Interrupted, "interrupted");
        group.interrupter().clear();
        for limit in (1..).step_by(300) {
            assert!(out.iter().all(|&image| image == u32::MAX));
            group.set_memory_limit(limit);
            let Err(error) = question(&group, &mut out) else { break };
            assert_eq!(error.kind(), LimitReached);
        }
        assert_eq!(out, expected);
    }
}
