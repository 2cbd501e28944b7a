module example {
  requires dev.andiamo;

  opens example to
      dev.andiamo;
}
