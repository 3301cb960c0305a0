module consumer {
  requires io.bchan.bakery;
}
