package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Several names for one file. */
public final class LinkBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("same_file", 2, Effect.ORDERED, LinkBuiltins::isSame);
    r.add("read_link", 3, Effect.ORDERED, LinkBuiltins::readLink);
  }

  private static boolean isSame(Context w, long[] args) {
    try {
      return Files.isSameFile(FileBuiltins.path(w, args[0]), FileBuiltins.path(w, args[1]));
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean readLink(Context w, long[] args) {
    Path path = FileBuiltins.path(w, args[0]);
    if (!Files.isSymbolicLink(path)) {
      return false;
    }
    try {
      Path link = Files.readSymbolicLink(path);
      Path target = Files.exists(path) ? path.toRealPath() : path.resolveSibling(link);
      return w.unify(args[1], w.atom(link.toString()))
          && w.unify(args[2], w.atom(target.toString()));
    } catch (IOException e) {
      throw Errors.permission(w, "dereference", "symlink", args[0]);
    }
  }
}
