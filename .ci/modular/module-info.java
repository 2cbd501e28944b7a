module example {
  requires dev.andiamo;
  requires java.scripting;

  opens example to
      dev.andiamo;
}
