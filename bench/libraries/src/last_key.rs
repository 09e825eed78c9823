//! The public key that was last read, so that it is read once.

use std::{cell::RefCell, rc::Rc};

use veilcheck_model::Result;

pub struct LastKey<T> {
    read: fn(&[u8]) -> Result<T>,
    kept: RefCell<Option<(Vec<u8>, Rc<T>)>>,
}

impl<T> LastKey<T> {
    pub fn new(read: fn(&[u8]) -> Result<T>) -> Self {
        Self { read, kept: RefCell::new(None) }
    }

    pub fn get(&self, bytes: &[u8]) -> Result<Rc<T>> {
        let mut kept = self.kept.borrow_mut();
        if let Some((_, key)) = kept.as_ref().filter(|(known, _)| known == bytes) {
            return Ok(key.clone());
        }
        let key = Rc::new((self.read)(bytes)?);
        *kept = Some((bytes.into(), key.clone()));
        Ok(key)
    }
}
