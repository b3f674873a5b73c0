package classfinder.rewrite.flow;

import java.util.HashMap;
import java.util.Map;

/** Disjoint sets of any objects, by union-find. */
final class Partition {
  private final Map<Object, Object> parents = new HashMap<>();

  Object find(Object node) {
    Object root = node;
    while (parents.containsKey(root)) {
      root = parents.get(root);
    }
    for (Object at = node; parents.containsKey(at); ) {
      at = parents.put(at, root);
    }
    return root;
  }

  void union(Object one, Object other) {
    Object first = find(one);
    Object second = find(other);
    if (!first.equals(second)) {
      parents.put(first, second);
    }
  }
}
