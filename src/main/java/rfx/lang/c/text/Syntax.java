package rfx.lang.c.text;

import java.util.Set;
import rfx.lang.syntax.Node;

/** The kinds of syntax that the reader understands. Any other is refused where it is used. */
public final class Syntax {
  private static final Set<String> UNDERSTOOD =
      Word.setOf(
          """
          identifier field_identifier namespace_identifier statement_identifier type_identifier
          qualified_identifier dependent_name destructor_name operator_name operator_cast this
          template_function template_method template_type template_argument_list
          nested_namespace_specifier

          number_literal char_literal character escape_sequence string_literal string_content
          raw_string_literal raw_string_content raw_string_delimiter concatenated_string
          user_defined_literal literal_suffix true false null

          assignment_expression binary_expression call_expression argument_list cast_expression
          comma_expression compound_literal_expression conditional_expression field_expression
          fold_expression generic_expression parenthesized_expression pointer_expression
          sizeof_expression alignof_expression subscript_expression subscript_argument_list
          unary_expression update_expression extension_expression parameter_pack_expansion
          new_expression new_declarator delete_expression
          initializer_list initializer_pair field_designator subscript_designator
          subscript_range_designator
          lambda_expression lambda_capture_specifier lambda_capture_initializer
          lambda_default_capture
          gnu_asm_expression gnu_asm_qualifier gnu_asm_clobber_list gnu_asm_input_operand
          gnu_asm_input_operand_list gnu_asm_output_operand gnu_asm_output_operand_list

          primitive_type sized_type_specifier placeholder_type_specifier auto decltype
          dependent_type type_descriptor type_qualifier storage_class_specifier
          struct_specifier class_specifier union_specifier enum_specifier base_class_clause
          access_specifier virtual_specifier

          declaration field_declaration function_definition type_definition alias_declaration
          using_declaration namespace_alias_definition static_assert_declaration
          init_declarator array_declarator function_declarator parenthesized_declarator
          pointer_declarator reference_declarator structured_binding_declarator variadic_declarator
          abstract_array_declarator abstract_function_declarator abstract_parenthesized_declarator
          abstract_pointer_declarator abstract_reference_declarator
          parameter_list parameter_declaration optional_parameter_declaration
          variadic_parameter_declaration trailing_return_type ref_qualifier noexcept throw_specifier
          explicit_function_specifier default_method_clause delete_method_clause pure_virtual_clause
          field_initializer_list field_initializer
          template_parameter_list type_parameter_declaration optional_type_parameter_declaration
          variadic_type_parameter_declaration requires_clause constraint_conjunction
          constraint_disjunction

          init_statement condition_clause else_clause catch_clause""");

  private Syntax() {}

  /** Checks a node, but for the statements and the bodies in it, each of which has its own turn. */
  public static void requireUnderstood(Node node) {
    for (Node child : node.children()) {
      boolean isStatement = child.kind().endsWith("_statement") && !child.is("init_statement");
      if (isStatement || child.is("for_range_loop", "field_declaration_list", "enumerator_list")) {
        continue;
      }
      if (!isUnderstood(child)) {
        if (child.is("pointer_type_declarator")) {
          throw child.error("rfx cannot read the type of a pointer to a member; write auto");
        }
        String what = child.kind().replace('_', ' ');
        throw child.error("rfx cannot run this " + what + "; write this in a plainer way");
      }
      requireUnderstood(child);
    }
  }

  private static boolean isUnderstood(Node node) {
    if (node.is("gnu_asm_expression")) {
      // After a declarator it gives the linker another name.
      return node.isIn("expression_statement");
    }
    return UNDERSTOOD.contains(node.kind())
        && !(node.is("explicit_function_specifier") && node.has("("));
  }
}
