import catchwise from "catchwise/eslint";

export default [catchwise.configs.recommended];
