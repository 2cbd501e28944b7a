package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import java.util.List;

class ScopeTest {
  private static Scope scopeOf(Puppet puppet) {
    return puppet.agent.task().scope.find();
  }

  @OnBothDrivers
  void scopesLieInSequentialOrderWhateverTheirDepth(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      Scope query = scopeOf(s.a);
      s.a.forkTo(s.b);
      Scope right = scopeOf(s.b);
      s.b.forkTo(s.c);
      List<Scope> leaves = List.of(scopeOf(s.a), scopeOf(s.b), scopeOf(s.c));
      for (int i = 0; i < leaves.size(); i++) {
        Scope leaf = leaves.get(i);
        for (int j = 0; j < leaves.size(); j++) {
          Scope.Relation expected =
              j < i ? Scope.Relation.LEFT : j > i ? Scope.Relation.RIGHT : Scope.Relation.AROUND;
          assertEquals(expected, leaf.relationOf(leaves.get(j)));
        }
        assertEquals(Scope.Relation.AROUND, leaf.relationOf(query));
        assertEquals(Scope.Relation.UNRELATED, leaf.relationOf(s.scheduler.newQuery().scope));
        assertEquals(i > 0, leaf.isWithin(right));
        assertEquals(i > 0, leaf.isSpeculative());
      }
      assertSame(s.b.agent.task(), right.leftmostTask());
    }
  }

  @OnBothDrivers
  void bothSidesMergeIntoTheScopeAroundThemWithWhatTheyHaveRead(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      Resource resource = new Resource();
      Fork outer = s.a.forkTo(s.b);
      Scope around = scopeOf(s.b);
      Fork inner = s.b.forkTo(s.c);
      Scope left = scopeOf(s.b);
      s.b.run(() -> s.scheduler.readers.note(s.b.agent.task(), resource));
      assertTrue(s.b.arrive(inner));
      assertSame(around, left.find());
      assertSame(around, scopeOf(s.c));
      assertSame(outer, s.c.agent.task().origin().site);
      s.a.run(() -> s.scheduler.readers.invalidate(s.a.agent, resource));
      assertTrue(s.c.agent.task().isDoomed());
    }
  }
}
