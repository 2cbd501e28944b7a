package dev.andiamo.lib.load;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.lib.base.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The names of source files. */
public final class SourceFiles {
  private static final String[] EXTENSIONS = {".pl", "", ".pro", ".prolog"};

  private SourceFiles() {}

  /** The file that {@code path} stands for, with or without an extension, if there is one. */
  public static @Nullable Path find(Path path) {
    for (String extension : EXTENSIONS) {
      Path candidate = Path.of(path + extension);
      if (Files.exists(candidate) && !Files.isDirectory(candidate)) {
        return canonical(candidate);
      }
    }
    return null;
  }

  /** The file of this very name, or else what {@link #find(Path)} gives, or else the name. */
  public static Path named(Path path) {
    Path found = Files.exists(path) && !Files.isDirectory(path) ? canonical(path) : find(path);
    return found != null ? found : path.toAbsolutePath();
  }

  /** As {@link #find(Path)}, for a name that may not even be a valid path. */
  public static @Nullable Path find(Path folder, String name) {
    try {
      return find(folder.resolve(name));
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** One name for a file however it was reached, so that loading it again is a reload. */
  private static Path canonical(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      // A pipe, as in /dev/stdin, has no real path.
      return path.toAbsolutePath();
    }
  }

  /** The name in a specification: an atom, or segments such as {@code lib/parser}. */
  static String name(Term specification) {
    if (specification instanceof Str string) {
      return string.value();
    }
    Deque<String> segments = new ArrayDeque<>();
    Term rest = specification;
    for (; rest.is("/", 2) && Terms.arg(rest, 1) instanceof Atom last; rest = Terms.arg(rest, 0)) {
      segments.push(last.name());
    }
    if (!(rest instanceof Atom first)) {
      throw Terms.isVar(rest)
          ? Terms.typeError("atom", rest)
          : Terms.domainError("source_sink", specification);
    }
    StringJoiner name = new StringJoiner("/").add(first.name());
    for (String segment : segments) {
      name.add(segment);
    }
    return name.toString();
  }

  /** A name as messages show it: relative, if it lies under the folder the process started in. */
  public static String shown(String name) {
    return SourcePlace.shown(name);
  }
}
