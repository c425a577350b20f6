import { serve } from "../worker-pool.ts";
import { CHECKING } from "./check-file.ts";

serve(CHECKING);
