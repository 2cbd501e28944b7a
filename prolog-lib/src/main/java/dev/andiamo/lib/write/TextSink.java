package dev.andiamo.lib.write;

/** Where written text goes. */
public interface TextSink {
  void write(String text);
}
