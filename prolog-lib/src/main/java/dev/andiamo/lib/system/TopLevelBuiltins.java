package dev.andiamo.lib.system;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Output;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.text.Bindings;

/** The steps of toplevel.pl, and help. */
public final class TopLevelBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$show_bindings", 4, Effect.READS, TopLevelBuiltins::showBindings);
    r.add("$attributes_are_used", 0, Effect.PURE, (w, args) -> w.attributes().areUsed());
    r.add("help", 0, Effect.ORDERED, (w, args) -> print(w, Help.OVERVIEW));
    r.add("help", 1, Effect.ORDERED, (w, a) -> print(w, Help.on(Machine.of(w), w.detach(a[0]))));
  }

  /** {@code '$show_bindings'(+Equations, +Goals, +MaxDepth, -Text)}. */
  private static boolean showBindings(Context w, long[] args) {
    int maxDepth = (int) Math.min(Integer.MAX_VALUE - 1, Args.natural(w, args[2]));
    return w.unify(args[3], w.atom(Bindings.show(w, args[0], args[1], maxDepth)));
  }

  private static boolean print(Context w, String text) {
    Output out = Streams.output(w, Streams.CURRENT);
    out.write(text);
    return out.done();
  }
}
