package io.bchan.specs;

/** The labels of the book's algorithms, spelt as in the book. */
enum Label {
  p1,
  p2,
  p2a,
  p2b,
  p3,
  c1,
  c2,
  c3,
  put,
  get,
  r,
  ncs,
  enter,
  e1,
  e2,
  e3,
  e4,
  e5,
  e6,
  wait,
  w1,
  w2,
  cs,
  f,
  exit
}
