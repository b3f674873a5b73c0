package classfinder.rewrite.plan;

import classfinder.rewrite.flow.Obstacle;
import classfinder.rewrite.source.Use;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;

/** Uses that change together or not at all: those of one group of types, or a single call. */
public final class Unit {
  /** The same in every plan for the same source and rules. */
  public final int id;

  public final List<Use> uses = new ArrayList<>();
  public final List<Replacement> replacements = new ArrayList<>();

  /** The project's fields, parameters, methods and classes whose types it changes. */
  public final List<Element> declarations = new ArrayList<>();

  private Obstacle obstacle;

  Unit(int id) {
    this.id = id;
  }

  /** Null if it changes. */
  public Obstacle obstacle() {
    return obstacle;
  }

  /** The first obstacle counts, and null is none. */
  public void leave(Obstacle found) {
    obstacle = obstacle == null ? found : obstacle;
  }
}
