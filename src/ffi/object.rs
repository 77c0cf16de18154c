//! Objects up to symmetry: stabilizers, transporters and canonical images.
