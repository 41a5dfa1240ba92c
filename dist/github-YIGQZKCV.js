import {
  GitHub,
  GitHubError,
  secondsBeforeRetry
} from "./chunk-R4CJ7Z6E.js";
import "./chunk-7TNDPNBP.js";
export {
  GitHub,
  GitHubError,
  secondsBeforeRetry
};
