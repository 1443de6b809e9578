package org.floq.sem2d.internal;

import java.util.Arrays;

/** Numbers that are tied together up to their signs, or to zero: a union-find forest. */
final class SignedClasses {
  private final int[] parents;
  private final byte[] signs;
  private final boolean[] vanishing;

  SignedClasses(int count) {
    parents = new int[count];
    Arrays.setAll(parents, k -> k);
    signs = new byte[count];
    Arrays.fill(signs, (byte) 1);
    vanishing = new boolean[count];
  }

  /** The first member of a number's class. */
  int root(int member) {
    int root = member;
    int sign = 1;
    for (; parents[root] != root; root = parents[root]) {
      sign *= signs[root];
    }
    parents[member] = root;
    signs[member] = (byte) sign;
    return root;
  }

  /** A number is its root times this. */
  int sign(int member) {
    root(member);
    return signs[member];
  }

  boolean vanishes(int member) {
    return vanishing[root(member)];
  }

  void fix(int member) {
    vanishing[root(member)] = true;
  }

  /** Makes one number the other times a sign. */
  void tie(int one, int other, int sign) {
    int first = Math.min(root(one), root(other));
    int second = Math.max(root(one), root(other));
    int between = sign * sign(one) * sign(other);
    if (first == second) {
      vanishing[first] |= between < 0;
      return;
    }
    parents[second] = first;
    signs[second] = (byte) between;
    vanishing[first] |= vanishing[second];
  }
}
