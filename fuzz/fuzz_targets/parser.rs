//! Any bytes are read or refused with a message, and what is read can be written and read back the same.
#![no_main]

use std::ptr::null_mut;

use libfuzzer_sys::fuzz_target;
use permsift_fuzz::abi::*;
use permsift_fuzz::model::{Perm, is_bijection};

const FORMATS: u32 = 9;

/// Larger groups are compared by their text alone.
const SMALL: u32 = 300;

unsafe extern "C" {
    fn permsift_read_group_within(
        limits: Raw,
        text: *const u8,
        len: usize,
        format: u32,
        out: &mut Handle,
        first_point: &mut u32,
    ) -> Status;
    fn permsift_read_permutation_within(
        limits: Raw,
        text: *const u8,
        len: usize,
        format: u32,
        images: *mut u32,
        capacity: usize,
        needed: &mut usize,
    ) -> Status;
}

fn check_refusal(status: Status) {
    assert!(status == PARSE || status == LIMIT_REACHED, "status {status}: {}", message());
    assert!(!message().is_empty());
}

fn read(text: &[u8], format: u32) -> Option<Handle> {
    let mut group = Handle::default();
    // SAFETY: the text has this length.
    let status = unsafe { permsift_read_group(text.as_ptr(), text.len(), format, &mut group) };
    assert_eq!(status == OK, !group.is_null());
    if status != OK {
        check_refusal(status);
    }
    (status == OK).then_some(group)
}

fn write(group: &Handle) -> Vec<u8> {
    let mut needed = 0;
    // SAFETY: the handle is live, and each buffer has the capacity stated.
    unsafe {
        assert_eq!(permsift_write_group(group.0, null_mut(), 0, &mut needed), BUFFER_TOO_SMALL);
        let mut text = vec![1; needed];
        assert_eq!(permsift_write_group(group.0, text.as_mut_ptr(), text.len(), &mut needed), OK);
        assert_eq!(text.pop(), Some(0));
        text
    }
}

fn degree_and_generators(group: &Handle) -> (u32, Vec<Perm>) {
    let (mut degree, mut count) = (0, 0);
    // SAFETY: the handle is live, and each buffer has the capacity stated.
    unsafe {
        assert_eq!(permsift_degree(group.0, &mut degree), OK);
        assert_eq!(permsift_generator_count(group.0, &mut count), OK);
        let mut generators = vec![vec![0; degree.min(SMALL) as usize]; count];
        for (index, images) in generators.iter_mut().enumerate().filter(|_| degree <= SMALL) {
            assert_eq!(permsift_generator(group.0, index, images.as_mut_ptr(), images.len()), OK);
            assert!(is_bijection(images));
        }
        (degree, generators)
    }
}

fn read_one_permutation(text: &[u8], format: u32) {
    let (mut images, mut len) = ([0; SMALL as usize], 0);
    // SAFETY: both arrays have the lengths stated.
    match unsafe {
        permsift_read_permutation(
            text.as_ptr(),
            text.len(),
            format,
            images.as_mut_ptr(),
            images.len(),
            &mut len,
        )
    } {
        OK => assert!(is_bijection(&images[..len])),
        BUFFER_TOO_SMALL => assert!(len > images.len()),
        status => check_refusal(status),
    }
}

/// Under a tight memory limit a text gives the group that it gives without, or is refused. Interrupted, it gives none.
fn read_within_limits(text: &[u8]) {
    let (mut limits, mut first_point, mut len) = (Handle::default(), 0, 0);
    // SAFETY: the handle is live, the text has this length, and the image array is empty.
    unsafe {
        assert_eq!(permsift_create(0, &mut limits), OK);
        assert_eq!(permsift_set_memory_limit(limits.0, 1 + 16 * text.len()), OK);
        let mut within = |group: &mut Handle| {
            permsift_read_group_within(limits.0, text.as_ptr(), text.len(), 0, group, &mut first_point)
        };
        let mut group = Handle::default();
        match within(&mut group) {
            OK => {
                assert_eq!(permsift_set_memory_limit(group.0, 0), OK);
                assert_eq!(write(&group), write(&read(text, 0).expect("it was read under a limit")));
            }
            status => check_refusal(status),
        }
        match permsift_read_permutation_within(
            limits.0,
            text.as_ptr(),
            text.len(),
            0,
            null_mut(),
            0,
            &mut len,
        ) {
            OK | BUFFER_TOO_SMALL => {}
            status => check_refusal(status),
        }
        permsift_interrupt(limits.0);
        let status = within(&mut Handle::default());
        assert!(status == INTERRUPTED || status == LIMIT_REACHED, "status {status}");
    }
}

fuzz_target!(|text: &[u8]| {
    read_within_limits(text);
    for format in 0..FORMATS {
        read_one_permutation(text, format);
        let Some(group) = read(text, format) else { continue };
        let written = write(&group);
        let again = read(&written, 0).unwrap_or_else(|| panic!("cannot read back: {}", message()));
        assert_eq!(degree_and_generators(&again), degree_and_generators(&group));
        assert_eq!(write(&again), written);
    }
});
