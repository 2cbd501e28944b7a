package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Cell;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Message digests of text. */
public final class DigestBuiltins implements Topic {
  private static final int MAX_BYTE = 255;

  @Override
  public void register(Registry r) {
    r.add("md5_hash", 3, Effect.PURE, DigestBuiltins::md5);
    r.add("sha_hash", 3, Effect.PURE, DigestBuiltins::sha);
    r.add("hash_atom", 2, Effect.PURE, DigestBuiltins::hashAtom);
  }

  private static boolean md5(Context w, long[] args) {
    byte[] digest = algorithm(w, w.atom("md5")).digest(encoded(w, args[0], args[2]));
    return w.unify(args[1], w.atom(HexFormat.of().formatHex(digest)));
  }

  private static boolean sha(Context w, long[] args) {
    MessageDigest algorithm = algorithm(w, option(w, args[2], "algorithm", "sha1"));
    byte[] digest = algorithm.digest(encoded(w, args[0], args[2]));
    return w.unify(args[1], Args.codes(w, new String(digest, StandardCharsets.ISO_8859_1)));
  }

  private static boolean hashAtom(Context w, long[] args) {
    long[] items = Args.list(w, args[0]);
    byte[] bytes = new byte[items.length];
    for (int i = 0; i < bytes.length; i++) {
      long value = Args.integer(w, items[i]);
      if (value < 0 || value > MAX_BYTE) {
        throw Errors.type(w, "byte", items[i]);
      }
      bytes[i] = (byte) value;
    }
    return w.unify(args[1], w.atom(HexFormat.of().formatHex(bytes)));
  }

  private static long option(Context w, long options, String name, String otherwise) {
    for (long item : Args.list(w, options)) {
      long option = Args.nonvar(w, item);
      if (Cell.isCompound(option) && w.functor(option) == Cell.functor(w.atom(name), 1)) {
        return w.arg(option, 0);
      }
    }
    return w.atom(otherwise);
  }

  private static MessageDigest algorithm(Context w, long cell) {
    try {
      return MessageDigest.getInstance(
          switch (Args.atom(w, cell)) {
            case "md5" -> "MD5";
            case "sha1" -> "SHA-1";
            case "sha224" -> "SHA-224";
            case "sha256" -> "SHA-256";
            case "sha384" -> "SHA-384";
            case "sha512" -> "SHA-512";
            default -> throw Errors.domain(w, "algorithm", cell);
          });
    } catch (NoSuchAlgorithmException e) {
      throw Errors.existence(w, "algorithm", cell);
    }
  }

  private static byte[] encoded(Context w, long data, long options) {
    String text = Args.text(w, data);
    long encoding = option(w, options, "encoding", "utf8");
    return switch (Args.atom(w, encoding)) {
      case "utf8" -> text.getBytes(StandardCharsets.UTF_8);
      case "octet", "iso_latin_1" -> {
        if (text.chars().anyMatch(unit -> unit > MAX_BYTE)) {
          throw Errors.representation("encoding");
        }
        yield text.getBytes(StandardCharsets.ISO_8859_1);
      }
      default -> throw Errors.domain(w, "encoding", encoding);
    };
  }
}
