package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Message digests of text. */
public final class DigestBuiltins implements Topic {
  private static final int MAX_BYTE = 255;

  @Override
  public void register(Registry r) {
    r.add("$digest", 4, Effect.PURE, new PartOf("sha_hash", 3, DigestBuiltins::digest));
  }

  /** {@code '$digest'(+Algorithm, +Encoding, +Codes, -Bytes)}. */
  private static boolean digest(Context w, long[] args) {
    byte[] digest = algorithm(w, args[0]).digest(encoded(w, args[1], args[2]));
    return w.unify(args[3], Args.codes(w, new String(digest, StandardCharsets.ISO_8859_1)));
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

  private static byte[] encoded(Context w, long encoding, long codes) {
    String text = w.deref(codes) == Atoms.NIL ? "" : Args.text(w, codes);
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
