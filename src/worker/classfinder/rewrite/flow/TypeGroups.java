package classfinder.rewrite.flow;

import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Syntax;
import classfinder.rewrite.source.Use;
import classfinder.rewrite.source.UseFinder;
import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.IntersectionTypeTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WildcardTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Type constraints by unification: the variables, parameters, results, expressions and uses whose
 * types must change together or not at all. After {@code Vector a = b;} the two variables and the
 * names of their types are one group. A group that meets a library's signature is pinned.
 */
public final class TypeGroups {

  private static final String LIBRARY = "the type is fixed by a library's signature";

  private final CrossReference project;
  private final Compilation code;
  private final MovingTypes moving;
  private final Casts casts;
  private final Partition groups = new Partition();
  private final Map<Object, Obstacle> pins = new LinkedHashMap<>();
  private final List<TreePath> values = new ArrayList<>();
  private final Map<Tree, Use> memberUses = new HashMap<>();

  public TypeGroups(CrossReference project, MovingTypes moving, List<Use> uses) {
    this.project = project;
    this.moving = moving;
    code = project.code;
    casts = new Casts(project, moving, groups, pins);
    uses.forEach(this::addUse);
    code.units.forEach(
        unit ->
            unit.getTypeDecls()
                .forEach(
                    type -> Syntax.forEach(Syntax.child(new TreePath(unit), type), this::visit)));
    casts.join();
  }

  /**
   * The same object for all nodes of one group. A node is a use, an element or an expression's
   * tree.
   */
  public Object groupOf(Object node) {
    return groups.find(node);
  }

  /** By group. */
  public Map<Object, Obstacle> pins() {
    Map<Object, Obstacle> byGroup = new HashMap<>();
    pins.forEach((node, obstacle) -> byGroup.putIfAbsent(groups.find(node), obstacle));
    return byGroup;
  }

  /** By group, the expressions that give an object of a moving class. */
  public Map<Object, List<TreePath>> values() {
    return values.stream()
        .collect(Collectors.groupingBy(each -> groups.find(nodesOf(each).get(0))));
  }

  private void addUse(Use use) {
    TreePath path = use.path();
    if (use.kind() == Use.Kind.TYPE) {
      if (moving.ruleOf(use.owner()) != null) {
        groups.union(use, holderOf(path));
        groups.union(use, path.getLeaf());
      }
      return;
    }
    memberUses.put(path.getLeaf(), use);
    if (use.kind() == Use.Kind.OVERRIDE || use.kind() == Use.Kind.SUPER_CALL) {
      moving
          .carriersOf(code.type(Syntax.enclosing(path, ClassTree.class)))
          .forEach(each -> groups.union(use, each));
    } else if (moving.occursIn(use.result())
        || use.kind() == Use.Kind.REFERENCE && moving.occursIn(code.type(path))) {
      groups.union(use, path.getLeaf());
    }
    if (use.hasReceiver()
        && use.kind() != Use.Kind.OVERRIDE
        && moving.ruleOf(use.owner()) != null) {
      receiverNodes(path, use.member()).forEach(each -> groups.union(use, each));
    }
  }

  /** The declaration or expression that the name of a type is part of. */
  private Object holderOf(TreePath name) {
    TreePath at = name.getParentPath();
    while (isTypeSyntax(at.getLeaf())) {
      at = at.getParentPath();
    }
    Tree tree = at.getLeaf();
    return tree instanceof VariableTree || tree instanceof MethodTree || tree instanceof ClassTree
        ? node(code.element(at))
        : tree;
  }

  private static boolean isTypeSyntax(Tree tree) {
    return tree instanceof ParameterizedTypeTree
        || tree instanceof ArrayTypeTree
        || tree instanceof WildcardTree
        || tree instanceof AnnotatedTypeTree
        || tree instanceof TypeParameterTree
        || tree instanceof UnionTypeTree
        || tree instanceof IntersectionTypeTree;
  }

  private Object node(Element element) {
    return element instanceof TypeElement ? element : project.storageOf(element);
  }

  /**
   * The expression if a moving class occurs in its type, and the classes from which its type
   * inherits one.
   */
  private List<Object> nodesOf(TreePath expression) {
    TypeMirror type = code.type(expression);
    List<Object> nodes =
        new ArrayList<>(moving.occursIn(type) ? List.of(expression.getLeaf()) : List.of());
    nodes.addAll(moving.carriersOf(type));
    return nodes;
  }

  private List<Object> receiverNodes(TreePath access, Element member) {
    if (Syntax.qualifier(access) != null) {
      return nodesOf(Syntax.qualifier(access));
    }
    TypeElement own = UseFinder.implicitReceiver(code, access, member);
    return own == null ? List.of() : List.copyOf(moving.carriersOf(own.asType()));
  }

  private void visit(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof ExpressionTree && !(tree instanceof AnnotationTree)) {
      visitExpression(path);
    } else if (tree instanceof VariableTree variable) {
      Element declared = code.element(path);
      if (variable.getInitializer() != null) {
        flow(Syntax.child(path, variable.getInitializer()), node(declared), declared.asType());
      }
      if (variable.getType() != null && moving.occursIn(declared.asType())) {
        // `Vector a, b;` has one name for both.
        groups.union(
            node(declared),
            List.of(
                path.getCompilationUnit(),
                code.isWritten(Syntax.child(path, variable.getType()))
                    ? code.start(Syntax.child(path, variable.getType()))
                    : tree));
      }
    } else if (tree instanceof ReturnTree exit && exit.getExpression() != null) {
      returnFrom(
          Syntax.enclosing(path, MethodTree.class, LambdaExpressionTree.class),
          Syntax.child(path, exit.getExpression()));
    } else if (tree instanceof EnhancedForLoopTree loop) {
      Element variable = code.element(Syntax.child(path, loop.getVariable()));
      TreePath items = Syntax.child(path, loop.getExpression());
      if (moving.occursIn(variable.asType())) {
        flow(items, variable, variable.asType());
      } else if (moving.occursInArgumentsOf(code.type(items))) {
        upcast(items);
      }
    } else if (tree instanceof MethodTree
        && code.element(path) instanceof ExecutableElement method) {
      project.overridden(method).forEach(other -> override(path, method, other));
    } else if (tree instanceof YieldTree exit) {
      TreePath choice = Syntax.enclosing(path, SwitchExpressionTree.class);
      flow(Syntax.child(path, exit.getValue()), choice.getLeaf(), code.type(choice));
    }
  }

  private void visitExpression(TreePath path) {
    Tree tree = path.getLeaf();
    TypeMirror type = code.type(path);
    Element element = code.element(path);
    boolean isValue = !(element instanceof TypeElement) && type.getKind() != TypeKind.EXECUTABLE;
    if (tree instanceof LiteralTree literal && literal.getValue() instanceof String text) {
      casts.addText(text);
    }
    if (isValue
        && (moving.ruleOf(code.classOf(type)) != null || !moving.carriersOf(type).isEmpty())) {
      values.add(path);
    }
    if (tree instanceof MethodInvocationTree || tree instanceof NewClassTree) {
      if (element instanceof ExecutableElement method) {
        call(path, method);
      }
    } else if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) {
      if (element instanceof VariableElement variable && moving.occursIn(type)) {
        read(path, variable);
      }
    } else if (tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree) {
      function(path);
    } else if (tree instanceof AssignmentTree assignment) {
      flow(Syntax.child(path, assignment.getExpression()), assignment.getVariable(), type);
      flow(Syntax.child(path, assignment.getVariable()), tree, type);
    } else if (tree instanceof TypeCastTree cast) {
      flow(Syntax.child(path, cast.getExpression()), tree, type);
    } else if (tree instanceof InstanceOfTree test) {
      casts.addTest(path);
      flow(
          Syntax.child(path, test.getExpression()),
          moving.occursIn(code.type(Syntax.child(path, test.getType()))) ? test.getType() : tree,
          code.type(Syntax.child(path, test.getType())));
    } else if (tree instanceof ArrayAccessTree access && moving.occursIn(type)) {
      groups.union(tree, access.getExpression());
    } else if (tree instanceof BinaryTree binary
        && moving.occursIn(code.type(Syntax.child(path, binary.getLeftOperand())))
        && moving.occursIn(code.type(Syntax.child(path, binary.getRightOperand())))) {
      groups.union(binary.getLeftOperand(), binary.getRightOperand());
    }
    partsOf(tree)
        .forEach(
            part ->
                flow(
                    Syntax.child(path, part),
                    tree,
                    tree instanceof NewArrayTree && type instanceof ArrayType array
                        ? array.getComponentType()
                        : type));
  }

  /** The expressions whose value an expression gives or holds. */
  private static List<? extends Tree> partsOf(Tree tree) {
    if (tree instanceof ConditionalExpressionTree choice) {
      return List.of(choice.getTrueExpression(), choice.getFalseExpression());
    } else if (tree instanceof SwitchExpressionTree choice) {
      return choice.getCases().stream()
          .map(CaseTree::getBody)
          .filter(ExpressionTree.class::isInstance)
          .toList();
    } else if (tree instanceof NewArrayTree array && array.getInitializers() != null) {
      return array.getInitializers();
    }
    return tree instanceof ParenthesizedTree inner ? List.of(inner.getExpression()) : List.of();
  }

  private void read(TreePath path, VariableElement variable) {
    String name = variable.getSimpleName().toString();
    if (name.equals("class")) {
      pins.putIfAbsent(path.getLeaf(), new Obstacle("the class is used by reflection", path));
      moving.in(code.type(path)).forEach(type -> casts.addCast(type, path.getLeaf(), path));
    } else if (name.equals("this") || name.equals("super")) {
      moving
          .carriersOf(code.type(Syntax.enclosing(path, ClassTree.class)))
          .forEach(each -> groups.union(path.getLeaf(), each));
    } else if (!moving.occursIn(variable.asType())) {
      receiverNodes(path, variable).forEach(each -> groups.union(path.getLeaf(), each));
    } else if (project.isOwn(variable)) {
      groups.union(path.getLeaf(), node(variable));
    } else if (!memberUses.containsKey(path.getLeaf())) {
      pin(path.getLeaf(), variable, path);
    }
  }

  /** The value of an expression goes to a node of some type. */
  private void flow(TreePath source, Object target, TypeMirror wanted) {
    TypeMirror type = code.type(source);
    List<Object> nodes = nodesOf(source);
    if (!moving.occursIn(wanted)) {
      upcast(source);
    } else if (!nodes.isEmpty()) {
      nodes.forEach(each -> groups.union(each, target));
    } else if (type.getKind() != TypeKind.NULL) {
      downcast(Syntax.withoutParentheses(source), target, wanted);
    }
  }

  private void upcast(TreePath source) {
    TypeMirror type = code.type(source);
    moving.in(type).forEach(each -> casts.addStore(each, source.getLeaf(), source));
    for (TypeElement carrier : moving.carriersOf(type)) {
      code.hierarchy(carrier).stream()
          .filter(each -> moving.ruleOf(each) != null)
          .forEach(each -> casts.addStore(each, carrier, source));
    }
  }

  private void downcast(TreePath source, Object target, TypeMirror wanted) {
    TypeElement from = code.classOf(code.type(source));
    Element origin = source.getLeaf() instanceof MethodInvocationTree ? code.element(source) : null;
    if (from != null
        && code.hierarchy(from).contains(code.classOf(wanted))
        && moving.ruleOf(code.classOf(wanted)) != null) {
      pins.putIfAbsent(
          target,
          new Obstacle(
              "it may hold an object of a library's subclass",
              from.getQualifiedName().toString(),
              source));
    } else if (origin != null
        && origin.getSimpleName().contentEquals("clone")
        && !receiverNodes(source, origin).isEmpty()) {
      receiverNodes(source, origin).forEach(each -> groups.union(each, target));
    } else if (origin != null
        && !project.isOwn(origin)
        && !code.elements
            .getPackageOf(origin)
            .getQualifiedName()
            .toString()
            .startsWith("java.util")) {
      pins.putIfAbsent(
          target,
          new Obstacle(
              "it is cast from what a library gives", origin.getSimpleName().toString(), source));
    }
    moving.in(wanted).forEach(type -> casts.addCast(type, target, source));
  }

  private void returnFrom(TreePath function, TreePath value) {
    if (code.element(function) instanceof ExecutableElement method) {
      flow(value, node(method), method.getReturnType());
    } else if (isMovingFunction(function)) {
      nodesOf(value).forEach(each -> groups.union(each, function.getLeaf()));
      upcast(value);
    } else {
      upcast(value);
    }
  }

  private boolean isMovingFunction(TreePath function) {
    ExecutableElement method = code.functionOf(code.type(function));
    return moving.occursIn(code.type(function)) || method != null && !movingParts(method).isEmpty();
  }

  /**
   * Its parameters, and for its result the method itself, in whose declared types a moving class
   * occurs.
   */
  private List<Element> movingParts(ExecutableElement method) {
    List<Element> parts = new ArrayList<>(method.getParameters());
    parts.removeIf(each -> !moving.occursIn(each.asType()));
    if (moving.occursIn(method.getReturnType())) {
      parts.add(method);
    }
    return parts;
  }

  /** A lambda or a method reference is one node with all that it takes and gives. */
  private void function(TreePath path) {
    Tree tree = path.getLeaf();
    List<ExecutableElement> methods = new ArrayList<>();
    ExecutableElement implemented = code.functionOf(code.type(path));
    if (implemented != null && moving.ruleOf(code.classOf(code.type(path))) == null) {
      methods.add(implemented);
    }
    if (tree instanceof LambdaExpressionTree lambda) {
      lambda.getParameters().stream()
          .map(each -> code.element(Syntax.child(path, each)))
          .filter(each -> moving.occursIn(each.asType()))
          .forEach(each -> groups.union(each, tree));
      if (lambda.getBody() instanceof ExpressionTree body
          && implemented != null
          && implemented.getReturnType().getKind() != TypeKind.VOID) {
        returnFrom(path, Syntax.child(path, body));
      }
    } else if (code.element(path) instanceof ExecutableElement referred
        && !memberUses.containsKey(tree)) {
      methods.add(referred);
      if (moving.occursInArgumentsOf(code.type(Syntax.qualifier(path)))) {
        groups.union(tree, Syntax.qualifier(path).getLeaf());
      }
    } else if (memberUses.containsKey(tree)
        && implemented != null
        && !movingParts(implemented).isEmpty()) {
      groups.union(tree, memberUses.get(tree));
    }
    methods.forEach(method -> movingParts(method).forEach(part -> tie(tree, part, path)));
    if (tree instanceof MemberReferenceTree
        && code.element(path) instanceof ExecutableElement referred
        && !moving.occursIn(code.type(path))) {
      TypeMirror made =
          referred.getKind() == ElementKind.CONSTRUCTOR
              ? referred.getEnclosingElement().asType()
              : referred.getReturnType();
      moving.in(made).forEach(type -> casts.addStore(type, tree, path));
    }
  }

  /** Joins a node with a parameter or a result, or pins it if a library declares that. */
  private void tie(Object node, Element part, TreePath place) {
    if (project.isOwn(part)) {
      groups.union(node, node(part));
    } else {
      pin(node, part instanceof ExecutableElement ? part : part.getEnclosingElement(), place);
    }
  }

  private void pin(Object node, Element member, TreePath place) {
    pins.putIfAbsent(
        node,
        new Obstacle(
            LIBRARY,
            Compilation.ownerOf(member).getSimpleName() + "." + member.getSimpleName(),
            place));
  }

  private void call(TreePath path, ExecutableElement method) {
    Tree tree = path.getLeaf();
    Use use = memberUses.get(tree);
    List<TreePath> arguments = Syntax.arguments(path);
    boolean packs = project.packsArguments(path, method);
    // What flows through the method's type variables.
    List<Object> generic = new ArrayList<>();
    for (int i = 0; i < arguments.size() && !method.getParameters().isEmpty(); i++) {
      TreePath argument = arguments.get(i);
      VariableElement parameter = CrossReference.parameter(method, i);
      TypeMirror wanted =
          packs && i >= method.getParameters().size() - 1
              ? ((ArrayType) parameter.asType()).getComponentType()
              : parameter.asType();
      if (moving.occursIn(wanted)) {
        Object target = use != null ? use : List.of(argument.getLeaf());
        flow(argument, target, wanted);
        if (use == null) {
          tie(target, parameter, path);
        }
      }
      boolean isVariable = wanted.getKind() == TypeKind.TYPEVAR;
      if (MovingTypes.hasVariable(wanted)
          && (isVariable
              || moving.occursInArgumentsOf(code.type(argument))
              || !moving.carriersOf(code.type(argument)).isEmpty()
                  && moving.occursIn(code.type(path)))) {
        generic.addAll(
            isVariable && !moving.occursIn(code.type(argument)) ? List.of() : nodesOf(argument));
      }
      if (!moving.occursIn(wanted)
          && (project.isOwn(method)
              || isVariable
              || code.elements
                  .getPackageOf(method)
                  .getQualifiedName()
                  .toString()
                  .matches("java\\.(lang\\.(reflect|invoke)|beans)")
              || method.getSimpleName().toString().matches("(set|put|add|write).*")
                  && code.nameOf(wanted).equals("java.lang.Object"))) {
        upcast(argument);
      }
    }
    if (moving.occursIn(method.getReturnType()) && use == null) {
      tie(tree, method, path);
    }
    boolean isGenericResult =
        tree instanceof NewClassTree
            ? moving.occursInArgumentsOf(code.type(path))
            : MovingTypes.hasVariable(method.getReturnType())
                && (method.getReturnType().getKind() == TypeKind.TYPEVAR
                    ? moving.occursIn(code.type(path))
                    : moving.occursInArgumentsOf(code.type(path)));
    if (isGenericResult) {
      generic.add(tree);
    }
    TreePath receiver = Syntax.qualifier(path);
    if (!generic.isEmpty()
        && !Compilation.isStatic(method)
        && (receiver == null
            || moving.occursInArgumentsOf(code.type(receiver))
            || !moving.carriersOf(code.type(receiver)).isEmpty())) {
      generic.addAll(receiverNodes(path, method));
    }
    if (isGenericResult
        && generic.size() == 1
        && method.getReturnType().getKind() == TypeKind.TYPEVAR) {
      downcast(path, tree, code.type(path));
    }
    generic.forEach(each -> groups.union(each, generic.get(0)));
    if (tree instanceof NewClassTree made && made.getClassBody() != null) {
      moving
          .carriersOf(code.type(Syntax.child(path, made.getClassBody())))
          .forEach(each -> groups.union(each, tree));
    }
  }

  private void override(TreePath path, ExecutableElement method, ExecutableElement other) {
    List<TypeElement> carriers = moving.carriersOf(method.getEnclosingElement().asType());
    for (Element part : movingParts(method)) {
      Element theirs =
          part instanceof VariableElement
              ? other.getParameters().get(method.getParameters().indexOf(part))
              : other;
      TypeMirror declared =
          theirs instanceof ExecutableElement ? other.getReturnType() : theirs.asType();
      if (moving.occursIn(declared) && moving.ruleOf(Compilation.ownerOf(other)) == null) {
        tie(node(part), theirs, path);
      } else if (moving.occursIn(declared) || MovingTypes.hasVariable(declared)) {
        carriers.forEach(each -> groups.union(each, node(part)));
      } else {
        moving.in(method.getReturnType()).forEach(type -> casts.addStore(type, node(part), path));
      }
    }
  }
}
