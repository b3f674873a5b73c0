package classfinder.rewrite.source;

import com.sun.source.util.TreePath;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/**
 * One place that uses what is to be replaced.
 *
 * @param path for a type its name, and otherwise the whole call, reference, constant or method
 * @param owner the class whose rules apply: that of the receiver, which may inherit the member
 * @param member null for a type
 */
public record Use(Kind kind, TreePath path, TypeElement owner, Element member) {
  public enum Kind {
    TYPE,
    /** A call, also of a constructor, or a field. */
    ACCESS,
    /** A method reference. */
    REFERENCE,
    /** A method of the project that overrides the member. */
    OVERRIDE,
    /** The constructor that a subclass calls, or that an anonymous class is made with. */
    SUPER_CALL
  }

  public String className() {
    return owner.getQualifiedName().toString();
  }

  public boolean hasReceiver() {
    return member != null
        && member.getKind() != ElementKind.CONSTRUCTOR
        && !Compilation.isStatic(member);
  }

  public List<? extends VariableElement> parameters() {
    return member instanceof ExecutableElement method ? method.getParameters() : List.of();
  }

  /** As it is declared. */
  public TypeMirror result() {
    if (member instanceof ExecutableElement method) {
      return member.getKind() == ElementKind.CONSTRUCTOR ? owner.asType() : method.getReturnType();
    }
    return member == null ? owner.asType() : member.asType();
  }
}
