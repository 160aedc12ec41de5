//! Signatures.
#![no_std]
