package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.UUID;

/** Files and directories. Names are relative to the machine's own working directory. */
public final class FileBuiltins implements Topic {
  private interface Change {
    void apply(Path path) throws IOException;
  }

  @Override
  public void register(Registry r) {
    r.add("exists_file", 1, Effect.ORDERED, (w, a) -> Files.isRegularFile(path(w, a[0])));
    r.add("exists_directory", 1, Effect.ORDERED, (w, a) -> Files.isDirectory(path(w, a[0])));
    r.add("access_file", 2, Effect.ORDERED, FileBuiltins::access);
    r.add("size_file", 2, Effect.ORDERED, FileBuiltins::size);
    r.add("time_file", 2, Effect.ORDERED, FileBuiltins::time);
    r.add("delete_file", 1, Effect.ORDERED, (w, a) -> delete(w, a[0], false));
    r.add("delete_directory", 1, Effect.ORDERED, (w, a) -> delete(w, a[0], true));
    r.add("rename_file", 2, Effect.ORDERED, FileBuiltins::rename);
    r.add("make_directory", 1, Effect.ORDERED, FileBuiltins::makeDirectory);
    r.add("directory_files", 2, Effect.ORDERED, FileBuiltins::directoryFiles);
    r.add("working_directory", 2, Effect.ORDERED, FileBuiltins::workingDirectory);
    r.add(
        "$absolute_file_name",
        2,
        Effect.ORDERED,
        new PartOf("absolute_file_name", 2, FileBuiltins::absolute));
    r.add("tmp_file", 2, Effect.ORDERED, FileBuiltins::temporary);
    r.add("file_base_name", 2, Effect.PURE, FileBuiltins::baseName);
    r.add("file_directory_name", 2, Effect.PURE, FileBuiltins::directoryName);
    r.add("file_name_extension", 3, Effect.PURE, FileBuiltins::extension);
  }

  /** A file name is an atom, a string, or the list that "text" reads as. */
  static String name(Context w, long cell) {
    long term = Args.nonvar(w, cell);
    String name =
        Cell.isAtom(term) ? w.name(term) : Cell.isNumber(term) ? null : Args.textOrNull(w, term);
    if (name == null) {
      throw Errors.domain(w, "source_sink", term);
    }
    return name;
  }

  static Path path(Context w, long cell) {
    try {
      return Streams.of(w).resolve(name(w, cell));
    } catch (InvalidPathException e) {
      throw Errors.domain(w, "source_sink", cell);
    }
  }

  private static File existing(Context w, long cell) {
    File file = path(w, cell).toFile();
    if (!file.exists()) {
      throw Errors.existence(w, "file", cell);
    }
    return file;
  }

  private static boolean access(Context w, long[] args) {
    Path path = path(w, args[0]);
    Path parent = path.getParent();
    return switch (Args.atom(w, args[1])) {
      case "none" -> true;
      case "exist" -> Files.exists(path);
      case "read" -> Files.isReadable(path);
      case "execute" -> Files.isExecutable(path);
      case "write", "append" ->
          Files.exists(path)
              ? Files.isWritable(path)
              : parent != null && Files.isDirectory(parent) && Files.isWritable(parent);
      default -> throw Errors.domain(w, "io_mode", args[1]);
    };
  }

  private static boolean size(Context w, long[] args) {
    return w.unify(args[1], w.integer(existing(w, args[0]).length()));
  }

  private static boolean time(Context w, long[] args) {
    return w.unify(args[1], w.real(existing(w, args[0]).lastModified() / 1000.0));
  }

  private static boolean delete(Context w, long name, boolean directory) {
    String kind = directory ? "directory" : "file";
    Path path = path(w, name);
    if (Files.exists(path) && Files.isDirectory(path) != directory) {
      throw Errors.permission(w, "delete", kind, name);
    }
    return change(w, "delete", kind, name, Files::delete);
  }

  private static boolean rename(Context w, long[] args) {
    Path target = path(w, args[1]);
    return change(
        w,
        "rename",
        "file",
        args[0],
        p -> Files.move(p, target, StandardCopyOption.REPLACE_EXISTING));
  }

  private static boolean makeDirectory(Context w, long[] args) {
    return change(w, "create", "directory", args[0], Files::createDirectory);
  }

  private static boolean change(Context w, String action, String kind, long name, Change change) {
    // The empty name resolves to the working directory, which nobody means to delete or move.
    if (name(w, name).isEmpty()) {
      throw Errors.existence(w, kind, name);
    }
    try {
      change.apply(path(w, name));
      return true;
    } catch (NoSuchFileException e) {
      throw Errors.existence(w, kind, name);
    } catch (IOException e) {
      throw Errors.permission(w, action, kind, name);
    }
  }

  private static boolean directoryFiles(Context w, long[] args) {
    Path directory = path(w, args[0]);
    String[] names = directory.toFile().list();
    if (names == null) {
      throw unusableDirectory(w, directory, args[0]);
    }
    Arrays.sort(names);
    long list = Atoms.NIL;
    for (int i = names.length - 1; i >= 0; i--) {
      list = w.cons(w.atom(names[i]), list);
    }
    return w.unify(args[1], w.cons(w.atom("."), w.cons(w.atom(".."), list)));
  }

  private static PrologError unusableDirectory(Context w, Path path, long name) {
    return Files.isDirectory(path)
        ? Errors.permission(w, "read", "directory", name)
        : Errors.existence(w, "directory", name);
  }

  private static boolean workingDirectory(Context w, long[] args) {
    Streams streams = Streams.of(w);
    String old = streams.workingDirectory.toString();
    if (!w.unify(args[0], w.atom(old.endsWith(File.separator) ? old : old + File.separator))) {
      return false;
    }
    Path directory = path(w, args[1]);
    if (!Files.isDirectory(directory)) {
      throw unusableDirectory(w, directory, args[1]);
    }
    streams.workingDirectory = directory.normalize();
    return true;
  }

  private static boolean absolute(Context w, long[] args) {
    return w.unify(args[1], w.atom(path(w, args[0]).normalize().toString()));
  }

  /** Only names a file: an unguessable name keeps others from creating it first. */
  private static boolean temporary(Context w, long[] args) {
    String name = "andiamo_" + name(w, args[0]) + "_" + UUID.randomUUID();
    return w.unify(args[1], w.atom(new File(System.getProperty("java.io.tmpdir"), name).getPath()));
  }

  private static boolean baseName(Context w, long[] args) {
    return w.unify(args[1], w.atom(new File(name(w, args[0])).getName()));
  }

  private static boolean directoryName(Context w, long[] args) {
    File file = new File(name(w, args[0]));
    String parent = file.getParent();
    return w.unify(
        args[1], w.atom(parent != null ? parent : file.isAbsolute() ? file.getPath() : "."));
  }

  private static boolean extension(Context w, long[] args) {
    if (Cell.isVar(w.deref(args[2]))) {
      String base = name(w, args[0]);
      String suffix = suffix(name(w, args[1]));
      return w.unify(args[2], w.atom(base.endsWith(suffix) ? base : base + suffix));
    }
    String full = name(w, args[2]);
    int dot = full.lastIndexOf('.');
    int end = dot > full.lastIndexOf('/') ? dot : full.length();
    boolean matches =
        Cell.isVar(w.deref(args[1]))
            ? w.unify(args[1], w.atom(full.substring(Math.min(end + 1, full.length()))))
            : suffix(name(w, args[1])).equals(full.substring(end));
    return matches && w.unify(args[0], w.atom(full.substring(0, end)));
  }

  private static String suffix(String extension) {
    return extension.isEmpty() || extension.startsWith(".") ? extension : "." + extension;
  }
}
