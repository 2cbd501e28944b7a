package dev.andiamo.engine.cpu;

/**
 * The parent of classes whose static methods HotSpot must not copy into their callers. Copies of
 * slow paths in every predicate would double its compile time, and a library cannot give it
 * options. But it never inlines a method of a throwable class into a method that is itself being
 * inlined, unless the outermost one is of such a class too. So this is one, though none is ever
 * made. A caller that is compiled on its own needs a small method in between.
 */
@SuppressWarnings("serial")
public abstract class OutOfLine extends Throwable {
  protected OutOfLine() {}
}
