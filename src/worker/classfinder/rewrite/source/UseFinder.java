package classfinder.rewrite.source;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Finds the uses of what a job replaces, in the order of the source. Imports are no uses. */
public final class UseFinder {
  private final Job job;
  private final CrossReference project;
  private final Compilation code;
  private final List<Use> uses = new ArrayList<>();

  /** The names of classes that are part of another use, such as the qualifier of a static call. */
  private final Set<Tree> covered = new HashSet<>();

  private UseFinder(Job job) {
    this.job = job;
    project = job.project();
    code = project.code;
  }

  public static List<Use> find(Job job) {
    UseFinder finder = new UseFinder(job);
    for (CompilationUnitTree unit : finder.code.units) {
      TreePath root = new TreePath(unit);
      unit.getPackageAnnotations()
          .forEach(each -> Syntax.forEach(Syntax.child(root, each), finder::visit));
      unit.getTypeDecls().forEach(each -> Syntax.forEach(Syntax.child(root, each), finder::visit));
    }
    return finder.uses;
  }

  private void visit(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof MethodTree && code.element(path) instanceof ExecutableElement method) {
      visitMethod(path, method);
    } else if (tree instanceof MethodInvocationTree
        || tree instanceof MemberReferenceTree
        || tree instanceof NewClassTree) {
      if (code.element(path) instanceof ExecutableElement member) {
        visitMember(path, member);
      }
    } else if ((tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
        && code.isWritten(path)) {
      Element named = code.element(path);
      if (named instanceof TypeElement type) {
        visitType(path, type);
      } else if (named != null && named.getKind().isField() && !isKeyword(named)) {
        visitMember(path, named);
      }
    }
  }

  private static boolean isKeyword(Element field) {
    return Set.of("this", "super", "class").contains(field.getSimpleName().toString());
  }

  private void visitType(TreePath path, TypeElement type) {
    if (job.replaces(type) && covered.add(path.getLeaf())) {
      uses.add(new Use(Use.Kind.TYPE, path, type, null));
    }
    if (job.replaces(type) && Syntax.qualifier(path) != null) {
      covered.add(Syntax.qualifier(path).getLeaf());
    }
  }

  private void visitMethod(TreePath path, ExecutableElement method) {
    for (ExecutableElement other :
        code.isWritten(path) ? project.overridden(method) : List.<ExecutableElement>of()) {
      TypeElement owner = inheritedFrom(Compilation.ownerOf(method), other);
      boolean isOfObject =
          Set.of("equals", "hashCode", "toString", "clone")
              .contains(method.getSimpleName().toString());
      if (owner != null && !isOfObject || job.replacesMember(other)) {
        uses.add(
            new Use(
                Use.Kind.OVERRIDE,
                path,
                owner == null ? Compilation.ownerOf(other) : owner,
                other));
        return;
      }
    }
  }

  private void visitMember(TreePath path, Element member) {
    TreePath qualifier = Syntax.qualifier(path);
    boolean isConstructor = member.getKind() == ElementKind.CONSTRUCTOR;
    TypeElement declaring = Compilation.ownerOf(member);
    TypeElement owner;
    if (isConstructor || Compilation.isStatic(member)) {
      TypeElement named =
          qualifier == null || isConstructor ? null : code.classOf(code.type(qualifier));
      owner = job.replaces(named) ? named : job.replaces(declaring) ? declaring : null;
    } else {
      TypeElement receiver =
          qualifier == null
              ? implicitReceiver(code, path, member)
              : code.classOf(code.type(qualifier));
      owner = job.replaces(receiver) ? receiver : inheritedFrom(receiver, member);
    }
    owner = owner == null && job.replacesMember(member) ? declaring : owner;
    if (owner == null
        || project.isOwn(member)
        || !isConstructor
            && declaring.getQualifiedName().contentEquals("java.lang.Object")
            && !job.replacesMember(member)) {
      return;
    }
    Use.Kind kind =
        path.getLeaf() instanceof MemberReferenceTree
            ? Use.Kind.REFERENCE
            : isConstructor && path.getLeaf() instanceof MethodInvocationTree
                ? Use.Kind.SUPER_CALL
                : Use.Kind.ACCESS;
    uses.add(new Use(kind, path, owner, member));
    if (path.getLeaf() instanceof NewClassTree made) {
      covered.add(Syntax.typeName(Syntax.child(path, made.getIdentifier())).getLeaf());
    } else if (qualifier != null
        && code.element(Syntax.typeName(qualifier)) instanceof TypeElement) {
      covered.add(Syntax.typeName(qualifier).getLeaf());
    }
  }

  /** The replaced supertype from which a class of the project has the member, or null. */
  private TypeElement inheritedFrom(TypeElement type, Element member) {
    if (type == null || !project.isOwn(type)) {
      return null;
    }
    return code.hierarchy(type).stream()
        .filter(
            each ->
                job.replaces(each) && code.hierarchy(each).contains(Compilation.ownerOf(member)))
        .findFirst()
        .orElse(null);
  }

  /** The innermost class around an unqualified name that has the member. */
  public static TypeElement implicitReceiver(Compilation code, TreePath path, Element member) {
    for (TreePath at = Syntax.enclosing(path, ClassTree.class);
        at != null;
        at = Syntax.enclosing(at, ClassTree.class)) {
      if (code.element(at) instanceof TypeElement type
          && code.hierarchy(type).contains(Compilation.ownerOf(member))) {
        return type;
      }
    }
    return null;
  }
}
