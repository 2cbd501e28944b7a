package dev.andiamo.engine.program;

import dev.andiamo.compiler.term.Origin;
import java.io.File;

/**
 * A line of a predicate. Code that was made from a part of a clause, or copied into another, keeps
 * its places.
 *
 * @param file nothing for the library and for clauses that were asserted
 * @param line 0 if it is not known
 */
public record SourcePlace(PrologModule module, String name, int arity, String file, int line)
    implements Origin {
  /** A procedure as a whole, or one that has no text. */
  public static SourcePlace of(Procedure procedure) {
    return new SourcePlace(procedure.module(), procedure.name(), procedure.arity(), "", 0);
  }

  public SourcePlace at(String otherFile, int otherLine) {
    return new SourcePlace(module, name, arity, otherFile, otherLine);
  }

  public boolean isLibrarys() {
    return module.isLibrary();
  }

  public boolean isInSamePredicate(SourcePlace other) {
    return arity == other.arity && name.equals(other.name) && module.equals(other.module);
  }

  /** Whether it is in a module of the program's own, other than {@code user}. */
  public boolean isQualified() {
    return !isLibrarys() && !module.equals(module.program().user());
  }

  /** {@code name/arity}, after its module if it is qualified. */
  public String predicate() {
    return (isQualified() ? module.name() + ":" : "") + name + "/" + arity;
  }

  /** {@code file:line}, or nothing. */
  public String location() {
    return line == 0 ? "" : shown(file) + ":" + line;
  }

  /** A file's name as messages show it: relative, if it is under the process's folder. */
  public static String shown(String file) {
    String folder = System.getProperty("user.dir") + File.separator;
    return file.startsWith(folder) ? file.substring(folder.length()) : file;
  }

  @Override
  public String toString() {
    return line > 0
        ? predicate() + " at " + location()
        : file.isEmpty() ? predicate() : predicate() + " in " + shown(file);
  }
}
