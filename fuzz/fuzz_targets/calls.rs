//! Sequences of calls on one handle, good and bad, under interrupts and memory limits, against the naive model.
#![no_main]

use std::ffi::CString;
use std::ptr::null;

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use permsift_fuzz::abi::*;
use permsift_fuzz::model::{Model, Perm, identity, is_bijection, product};

const MAX_DEGREE: usize = 34;
const MAX_CALLS: usize = 24;
const METHOD_AUTO: u32 = 0;
const METHOD_RANDOM: u32 = 3;

/// Random bytes nearly always generate a giant, so most of these recipes keep some structure.
#[derive(Arbitrary, Debug)]
enum Array {
    Anything(Vec<u8>),
    Swaps {
        len: u8,
        swaps: Vec<(u8, u8)>,
    },
    /// `x -> scale * x + shift` on one stretch of points.
    Affine {
        start: u8,
        len: u8,
        scale: u8,
        shift: u8,
    },
    /// The same swaps in each block of this size.
    InEachBlock {
        size: u8,
        swaps: Vec<(u8, u8)>,
    },
    /// A product of generators, and perhaps of one swap.
    Word {
        letters: Vec<u8>,
        swap: Option<(u8, u8)>,
    },
}

impl Array {
    fn images(&self, model: &Model) -> Perm {
        let degree = model.degree;
        let swapped = |mut images: Perm, swaps: &[(u8, u8)]| {
            let len = images.len();
            for &(a, b) in swaps.iter().filter(|_| len > 0) {
                images.swap(a as usize % len, b as usize % len);
            }
            images
        };
        let mut images = identity(degree);
        match self {
            Self::Anything(bytes) => images = bytes.iter().map(|&byte| byte.into()).collect(),
            Self::Swaps { len, swaps } => images = swapped(identity(*len as usize % (degree + 3)), swaps),
            &Self::Affine { start, len, scale, shift } => {
                let start = start as usize % (degree + 1);
                let len = len as usize % (degree - start + 1);
                for x in 0..len {
                    images[start + x] = (start + (scale as usize * x + shift as usize) % len) as u32;
                }
            }
            Self::InEachBlock { size, swaps } => {
                for block in images.chunks_exact_mut(*size as usize % MAX_DEGREE + 1) {
                    block.copy_from_slice(&swapped(block.to_vec(), swaps));
                }
            }
            Self::Word { letters, swap } => {
                for &letter in letters.iter().filter(|_| !model.generators.is_empty()) {
                    images = product(&images, &model.generators[letter as usize % model.generators.len()]);
                }
                images = swapped(images, swap.as_slice());
            }
        }
        images
    }
}

#[derive(Arbitrary, Debug)]
enum Call {
    Add { array: Array, sparse: bool },
    Contains { array: Array, sparse: bool },
    ContainsMany(Vec<Array>),
    Order { capacity: u8 },
    Sigma { k: u8, j: u8 },
    FilledSlots { k: u8 },
    SetMethod(u8),
    SetSeed(u8),
    SetBasePrefix(Vec<u8>),
    PromiseOrder(bool),
    SetMemoryLimit(u16),
    Interrupt(bool),
}

struct Session {
    handle: Handle,
    model: Model,
    method: u32,
    limited: bool,
    interrupted: bool,
}

/// The moved points of a bijection, and their images.
fn support(images: &[u32]) -> (Vec<u32>, Vec<u32>) {
    (0..).zip(images.iter().copied()).filter(|(point, image)| point != image).unzip()
}

impl Session {
    /// Checks a status, and tells whether the call succeeded.
    #[track_caller]
    fn expect(&self, status: Status, expected: Status) -> bool {
        let excused =
            (self.limited && status == LIMIT_REACHED) || (self.interrupted && status == INTERRUPTED);
        assert!(status == expected || excused, "status {status} and not {expected}: {}", message());
        status == OK
    }

    fn add(&mut self, images: &[u32], sparse: bool) {
        let fitted = if is_bijection(images) {
            self.model.fitted(images).ok_or(INVALID_ARGUMENT)
        } else {
            Err(NOT_A_PERMUTATION)
        };
        // SAFETY: the handle is live, and the arrays have the lengths stated.
        let status = unsafe {
            if sparse && is_bijection(images) {
                let (points, images) = support(images);
                permsift_add_sparse_generator(self.handle.0, points.as_ptr(), images.as_ptr(), points.len())
            } else {
                permsift_add_generator(self.handle.0, images.as_ptr(), images.len())
            }
        };
        if self.expect(status, fitted.as_ref().err().copied().unwrap_or(OK)) {
            self.model.add(fitted.unwrap());
        }
    }

    fn contains(&self, images: &[u32], sparse: bool) {
        let mut member = false;
        // SAFETY: the handle is live, and the arrays have the lengths stated.
        let status = unsafe {
            if sparse && is_bijection(images) {
                let (points, images) = support(images);
                permsift_contains_sparse(
                    self.handle.0,
                    points.as_ptr(),
                    images.as_ptr(),
                    points.len(),
                    &mut member,
                )
            } else {
                permsift_contains(self.handle.0, images.as_ptr(), images.len(), &mut member)
            }
        };
        if self.expect(status, if is_bijection(images) { OK } else { NOT_A_PERMUTATION }) {
            assert_eq!(member, self.model.contains(images));
        }
    }

    fn contains_many(&self, mut arrays: Vec<Perm>) {
        let len = arrays.iter().map(Vec::len).max().unwrap_or(0);
        arrays.iter_mut().for_each(|images| images.extend(images.len() as u32..len as u32));
        let mut members = vec![false; arrays.len()];
        // SAFETY: the handle is live, and the arrays have the lengths stated.
        let status = unsafe {
            permsift_contains_many(
                self.handle.0,
                arrays.concat().as_ptr(),
                len,
                arrays.len(),
                members.as_mut_ptr(),
            )
        };
        let done = self.expect(
            status,
            if arrays.iter().all(|images| is_bijection(images)) { OK } else { NOT_A_PERMUTATION },
        );
        for (images, member) in arrays.iter().zip(members) {
            assert_eq!(member, done && self.model.contains(images));
        }
    }

    fn order(&self, capacity: usize) {
        let expected = format!("{}\0", self.model.order());
        let (mut decimal, mut needed) = (vec![1; capacity], 0);
        // SAFETY: the handle is live, and the buffer has the capacity stated.
        let status = unsafe { permsift_order(self.handle.0, decimal.as_mut_ptr(), capacity, &mut needed) };
        if self.expect(status, if expected.len() <= capacity { OK } else { BUFFER_TOO_SMALL }) {
            assert_eq!(String::from_utf8_lossy(&decimal[..needed]), expected);
        } else {
            assert!(decimal.iter().all(|&byte| byte == 1));
            assert_eq!(needed, if status == BUFFER_TOO_SMALL { expected.len() } else { 0 });
        }
    }

    fn sigma(&self, k: usize, j: usize) {
        let degree = self.model.degree;
        let (mut images, mut present) = (vec![0; degree], false);
        // SAFETY: the handle is live, and the buffer has the capacity stated.
        let status = unsafe {
            permsift_get_sigma(self.handle.0, k as u32, j as u32, images.as_mut_ptr(), degree, &mut present)
        };
        if !self.expect(status, if k.max(j) < degree { OK } else { INVALID_ARGUMENT }) {
            return;
        }
        let first = self.model.first_in_slot(k, j);
        assert_eq!(present, first.is_some());
        if let Some(first) = first {
            let from = if matches!(self.method, METHOD_AUTO | METHOD_RANDOM) { 0 } else { k };
            assert_eq!(images[from..], first[from..]);
            assert!(is_bijection(&images) && self.model.contains(&images));
        }
    }

    fn filled_slots(&self, k: usize) {
        let (mut slots, mut count) = ([0; MAX_DEGREE], 0);
        // SAFETY: the handle is live, and the buffer has the capacity stated.
        let status = unsafe {
            permsift_filled_slots(self.handle.0, k as u32, slots.as_mut_ptr(), MAX_DEGREE, &mut count)
        };
        if self.expect(status, if k < self.model.degree { OK } else { INVALID_ARGUMENT }) {
            assert_eq!(slots[..count], self.model.filled_slots(k));
        }
    }

    fn run(&mut self, call: &Call) {
        let (group, degree) = (self.handle.0, self.model.degree);
        let point = |byte: u8| byte as usize % (degree + 1);
        // SAFETY: the handle is live, and the arrays have the lengths stated.
        unsafe {
            match call {
                Call::Add { array, sparse } => self.add(&array.images(&self.model), *sparse),
                Call::Contains { array, sparse } => self.contains(&array.images(&self.model), *sparse),
                Call::ContainsMany(arrays) => {
                    self.contains_many(arrays.iter().map(|array| array.images(&self.model)).collect())
                }
                &Call::Order { capacity } => self.order(capacity.into()),
                &Call::Sigma { k, j } => self.sigma(point(k), point(j)),
                &Call::FilledSlots { k } => self.filled_slots(point(k)),
                &Call::SetMethod(method) => {
                    let method = u32::from(method % 5);
                    if self.expect(
                        permsift_set_method(group, method),
                        if method <= METHOD_RANDOM { OK } else { INVALID_ARGUMENT },
                    ) {
                        self.method = method;
                    }
                }
                &Call::SetSeed(seed) => assert_eq!(permsift_set_seed(group, seed.into()), OK),
                Call::SetBasePrefix(bytes) => {
                    let points: Vec<_> = bytes.iter().map(|&byte| point(byte) as u32).collect();
                    let valid = (0..points.len())
                        .all(|i| (points[i] as usize) < degree && !points[..i].contains(&points[i]));
                    self.expect(
                        permsift_set_base_prefix(group, points.as_ptr(), points.len()),
                        if valid { OK } else { INVALID_ARGUMENT },
                    );
                }
                &Call::PromiseOrder(promise) => {
                    let order = CString::new(self.model.order().to_string()).unwrap();
                    self.expect(
                        permsift_set_known_order(group, if promise { order.as_ptr() } else { null() }),
                        OK,
                    );
                }
                &Call::SetMemoryLimit(bytes) => {
                    self.limited = bytes > 0;
                    assert_eq!(permsift_set_memory_limit(group, bytes.into()), OK);
                }
                &Call::Interrupt(set) => {
                    self.interrupted = set;
                    if set { permsift_interrupt(group) } else { permsift_clear_interrupt(group) }
                }
            }
        }
    }
}

fuzz_target!(|input: (u8, Vec<Call>)| {
    let degree = input.0 as usize % (MAX_DEGREE + 1);
    let mut handle = Handle::default();
    // SAFETY: the only pointer is a reference.
    assert_eq!(unsafe { permsift_create(degree as u32, &mut handle) }, OK);
    let mut session = Session {
        handle,
        model: Model::new(degree),
        method: METHOD_AUTO,
        limited: false,
        interrupted: false,
    };
    let ending = [Call::Interrupt(false), Call::SetMemoryLimit(0), Call::Order { capacity: u8::MAX }];
    input.1.iter().take(MAX_CALLS).chain(&ending).for_each(|call| session.run(call));
});
