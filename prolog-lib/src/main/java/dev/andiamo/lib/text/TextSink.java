package dev.andiamo.lib.text;

/** Where written text goes. */
public interface TextSink {
  void write(String text);
}
