package dev.andiamo.lib;

import dev.andiamo.lib.atom.AtomBuiltins;
import dev.andiamo.lib.atom.CharacterBuiltins;
import dev.andiamo.lib.atom.ConcatenationBuiltins;
import dev.andiamo.lib.atom.DigestBuiltins;
import dev.andiamo.lib.atom.StringBuiltins;
import dev.andiamo.lib.atom.SubAtomBuiltins;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.debug.CheckBuiltins;
import dev.andiamo.lib.debug.DebuggerBuiltins;
import dev.andiamo.lib.fd.ConstraintBuiltins;
import dev.andiamo.lib.io.CharacterIo;
import dev.andiamo.lib.io.FileBuiltins;
import dev.andiamo.lib.io.LinkBuiltins;
import dev.andiamo.lib.io.StreamControl;
import dev.andiamo.lib.io.StreamProperties;
import dev.andiamo.lib.list.BagBuiltins;
import dev.andiamo.lib.list.ListBuiltins;
import dev.andiamo.lib.list.SortBuiltins;
import dev.andiamo.lib.load.ClauseBuiltins;
import dev.andiamo.lib.load.DeclarationBuiltins;
import dev.andiamo.lib.load.LibraryBuiltins;
import dev.andiamo.lib.load.LoadBuiltins;
import dev.andiamo.lib.load.MessageBuiltins;
import dev.andiamo.lib.load.ReflectionBuiltins;
import dev.andiamo.lib.load.TableBuiltins;
import dev.andiamo.lib.system.BacktraceBuiltins;
import dev.andiamo.lib.system.DateBuiltins;
import dev.andiamo.lib.system.ProfileBuiltins;
import dev.andiamo.lib.system.StatisticsBuiltins;
import dev.andiamo.lib.system.SystemBuiltins;
import dev.andiamo.lib.system.TimerBuiltins;
import dev.andiamo.lib.system.TopLevelBuiltins;
import dev.andiamo.lib.term.AttributeBuiltins;
import dev.andiamo.lib.term.GlobalBuiltins;
import dev.andiamo.lib.term.ProofBuiltins;
import dev.andiamo.lib.term.SolutionBuiltins;
import dev.andiamo.lib.term.TermBuiltins;
import dev.andiamo.lib.term.UnificationBuiltins;
import dev.andiamo.lib.text.Formatting;
import dev.andiamo.lib.text.Reading;
import dev.andiamo.lib.text.StringInput;
import dev.andiamo.lib.text.SyntaxBuiltins;
import dev.andiamo.lib.text.Writing;
import java.util.ArrayList;
import java.util.List;

/** Every topic of the library. Read at build time only: the library image indexes them. */
public final class Topics {
  private Topics() {}

  public static List<Topic> all() {
    List<Topic> topics = new ArrayList<>();

    // Terms, atoms, numbers and lists.
    topics.add(new AtomBuiltins());
    topics.add(new CharacterBuiltins());
    topics.add(new ConcatenationBuiltins());
    topics.add(new DigestBuiltins());
    topics.add(new SubAtomBuiltins());
    topics.add(new StringBuiltins());
    topics.add(new BagBuiltins());
    topics.add(new ListBuiltins());
    topics.add(new SortBuiltins());
    topics.add(new GlobalBuiltins());
    topics.add(new SolutionBuiltins());
    topics.add(new ProofBuiltins());
    topics.add(new TermBuiltins());
    topics.add(new UnificationBuiltins());
    topics.add(new AttributeBuiltins());
    topics.add(new ConstraintBuiltins());

    // Streams, reading and writing.
    topics.add(new StreamControl());
    topics.add(new StreamProperties());
    topics.add(new CharacterIo());
    topics.add(new StringInput());
    topics.add(new FileBuiltins());
    topics.add(new LinkBuiltins());
    topics.add(new Reading());
    topics.add(new Writing());
    topics.add(new Formatting());
    topics.add(new SyntaxBuiltins());

    // The system and the loader.
    topics.add(new SystemBuiltins());
    topics.add(new StatisticsBuiltins());
    topics.add(new TimerBuiltins());
    topics.add(new BacktraceBuiltins());
    topics.add(new ProfileBuiltins());
    topics.add(new DateBuiltins());
    topics.add(new MessageBuiltins());
    topics.add(new LibraryBuiltins());
    topics.add(new LoadBuiltins());
    topics.add(new DeclarationBuiltins());
    topics.add(new ReflectionBuiltins());
    topics.add(new ClauseBuiltins());
    topics.add(new TableBuiltins());
    topics.add(new DebuggerBuiltins());
    topics.add(new CheckBuiltins());

    // The top level and the Java API.
    topics.add(new TopLevelBuiltins());

    return topics;
  }
}
