#pragma once

#include "core/json.h"
#include "shader/check_shader.h"

namespace mesher {

/// `subject` is the shader or the capture.
Json check_report_json(const std::string& subject, const Layout& layout, const CheckReport& report);
std::string check_report_text(const std::string& subject, const Layout& layout, const CheckReport& report);

}  // namespace mesher
