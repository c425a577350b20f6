// https://react.dev/reference/react/useRef and https://vuejs.org/api/reactivity-core.html#ref

/** The field in which a ref holds a value of its type argument, by the ref's function or type. */
export function fieldOfRef(platformName: string): string | undefined {
  if (
    /^(?:react|preact(?:\/hooks)?)\.(?:useRef|createRef|(?:Mutable)?RefObject)$/.test(platformName)
  )
    return "current";
  return /^vue\.(?:ref|shallowRef|useTemplateRef|Ref)$/.test(platformName) ? "value" : undefined;
}
