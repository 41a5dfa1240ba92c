import {
  GitHub,
  GitHubError,
  secondsBeforeRetry
} from "./chunk-FIZ4A5LF.js";
import "./chunk-V2YJHNUM.js";
export {
  GitHub,
  GitHubError,
  secondsBeforeRetry
};
