package classfinder.rewrite.flow;

import com.sun.source.util.TreePath;

/**
 * Why code must stay as it is.
 *
 * @param reason the same words for all obstacles of a kind, so that a report can list by it
 * @param detail what it is about here, or empty
 * @param place where the cause is
 */
public record Obstacle(String reason, String detail, TreePath place) {
  public Obstacle(String reason, TreePath place) {
    this(reason, "", place);
  }
}
