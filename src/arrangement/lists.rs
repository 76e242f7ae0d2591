//! Many short lists in one array.

#[derive(Clone)]
pub(super) struct Lists<T> {
    items: Vec<T>,
    /// Where each list starts, and where the last one ends.
    limits: Vec<u32>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { items: Vec::new(), limits: vec![0] }
    }
}

impl<T: Copy> Lists<T> {
    /// Deals items to `count` lists by their keys, and keeps their order.
    pub fn grouped(count: usize, keyed: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut limits = vec![0_u32; count + 2];
        keyed.clone().for_each(|(key, _)| limits[key + 2] += 1);
        (0..count).for_each(|key| limits[key + 2] += limits[key + 1]);
        let total = limits[count + 1] as usize;
        let mut items = keyed.clone().next().map_or_else(Vec::new, |(_, item)| vec![item; total]);
        for (key, item) in keyed {
            items[limits[key + 1] as usize] = item;
            limits[key + 1] += 1;
        }
        limits.pop();
        Self { items, limits }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.limits.push(self.items.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.limits.len() - 1
    }

    pub fn get(&self, index: usize) -> &[T] {
        &self.items[self.limits[index] as usize..self.limits[index + 1] as usize]
    }
}
