// Elements of arrays that lie at a bare address.

export function getFloat(array: usize, index: i32): f64 {
  return load<f64>(array + (usize(index) << 3));
}

export function setFloat(array: usize, index: i32, value: f64): void {
  store<f64>(array + (usize(index) << 3), value);
}

export function addFloat(array: usize, index: i32, value: f64): void {
  setFloat(array, index, getFloat(array, index) + value);
}

export function getInt(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}
